import { parseArgs } from "node:util";
import { describeJob, type Job } from "./job.js";
import { RUNNER_NAMES } from "./runners.js";
import type { Suite } from "./suites/suite.js";
import { SUITES } from "./suites/suites.js";

const QUICK_SCALE = 0.02;
const TIME_LIMIT_SECONDS = 90;
const LONGEST_LIMIT_SECONDS = 86_400;

const SUITE_NAMES: readonly string[] = SUITES.map(({ name }) => name);
const WORKLOAD_NAMES: readonly string[] = [
  ...new Set(SUITES.flatMap((suite) => suite.jobs(1)).map((job) => job.benchmark)),
];

/** The text of `--help`. */
export const USAGE = `Usage: npm run bench -- [options]

  -s, --suite NAMES      ${SUITE_NAMES.join(", ")}
  -b, --backend NAMES    ${RUNNER_NAMES.join(", ")}
  -w, --workload NAMES   any of the names below
  -q, --quick            ${QUICK_SCALE} times the work, to try things out
      --time-limit S     seconds for one measurement (default ${TIME_LIMIT_SECONDS})
  -h, --help

Separate names with commas. Only a run with no filter and no --quick writes docs/performance.md.

Workloads: ${WORKLOAD_NAMES.join(", ")}`;

/** A mistake on the command line. */
export class UsageError extends Error {}

/** What the command line asks for. */
export interface Options {
  readonly help: boolean;
  readonly suites: readonly Suite[];
  /** The suites' jobs that pass the filters, each once. */
  readonly jobs: readonly Job[];
  readonly scale: number;
  readonly budgetMs: number;
  readonly limitSeconds: number;
  /** Whether it measures everything at full size, and so may write the docs. */
  readonly isFull: boolean;
}

/** Reads the command line, or throws `UsageError`. */
export function parseOptions(args: readonly string[]): Options {
  const flags = parseFlags(args);
  const hasSuite = filter("suite", flags.suite, SUITE_NAMES);
  const hasBackend = filter("backend", flags.backend, RUNNER_NAMES);
  const hasWorkload = filter("workload", flags.workload, WORKLOAD_NAMES);
  const limitSeconds = Number(flags["time-limit"] ?? TIME_LIMIT_SECONDS);
  if (!(limitSeconds > 0 && limitSeconds <= LONGEST_LIMIT_SECONDS)) {
    const range = `above 0 and at most ${LONGEST_LIMIT_SECONDS}`;
    throw new UsageError(`--time-limit takes seconds, ${range}, not "${flags["time-limit"]}"`);
  }

  const scale = flags.quick ? QUICK_SCALE : 1;
  const jobsOf = (suite: Suite): Job[] =>
    suite.jobs(scale).filter((job) => hasBackend(job.runner) && hasWorkload(job.benchmark));
  const suites = SUITES.filter((suite) => hasSuite(suite.name) && jobsOf(suite).length > 0);
  if (suites.length === 0) throw new UsageError("no measurement passes all of these filters");
  return {
    help: flags.help === true,
    suites,
    jobs: [...new Map(suites.flatMap(jobsOf).map((job) => [describeJob(job), job])).values()],
    scale,
    budgetMs: flags.quick ? 30 : 600,
    limitSeconds,
    isFull: !(flags.quick || flags.suite || flags.backend || flags.workload),
  };
}

interface Flags {
  readonly suite?: string[];
  readonly backend?: string[];
  readonly workload?: string[];
  readonly quick?: boolean;
  readonly "time-limit"?: string;
  readonly help?: boolean;
}

function parseFlags(args: readonly string[]): Flags {
  try {
    return parseArgs({
      args: [...args],
      options: {
        suite: { type: "string", short: "s", multiple: true },
        backend: { type: "string", short: "b", multiple: true },
        workload: { type: "string", short: "w", multiple: true },
        quick: { type: "boolean", short: "q" },
        "time-limit": { type: "string" },
        help: { type: "boolean", short: "h" },
      },
    }).values;
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

function filter(
  flag: string,
  lists: readonly string[] | undefined,
  known: readonly string[],
): (name: string) => boolean {
  const chosen = lists?.flatMap((list) => list.split(",")) ?? known;
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new UsageError(`there is no ${flag} "${unknown}". Choose from: ${known.join(", ")}`);
  }
  return (name) => chosen.includes(name);
}
