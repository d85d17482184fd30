import { type Benchmark, sizesAt } from "./benchmark.js";
import { catalogue, named } from "./catalogue.js";
import { matches } from "./fingerprint.js";
import type { Job, Outcome, Request } from "./job.js";
import { Results } from "./results.js";
import { toleranceOf } from "./runners.js";

/** How a list of jobs is run. */
interface Conditions {
  readonly scale: number;
  readonly budgetMs: number;
  launch(request: Request): Promise<Outcome>;
  /** Hears of each outcome, and how many of the listed jobs have been reached. */
  progress(job: Job, outcome: Outcome, reached: number): void;
}

/** Runs jobs one at a time and checks each result. A check may need a job that is not listed. */
export async function runJobs(jobs: readonly Job[], conditions: Conditions): Promise<Results> {
  const results = new Results(conditions.scale);
  let reached = 0;

  async function run(job: Job): Promise<Outcome> {
    const known = results.outcome(job);
    if (known) return known;
    const benchmark = job.probe === "calls" ? named(catalogue, job.benchmark) : undefined;
    const sizes = benchmark ? sizesAt(benchmark, job.scale) : [];
    const raw = await conditions.launch({ ...job, sizes, budgetMs: conditions.budgetMs });
    const outcome = benchmark ? await checked(job, benchmark, raw) : raw;
    results.record(job, outcome);
    conditions.progress(job, outcome, reached);
    return outcome;
  }

  async function checked(job: Job, benchmark: Benchmark, outcome: Outcome): Promise<Outcome> {
    if (outcome.kind !== "measured") return outcome;
    const { fingerprints = [] } = outcome.measurement;
    const expected = await reference(job, benchmark, fingerprints[0].digest);
    if (expected === undefined) {
      return { kind: "failed", reason: "there is no result to check it against" };
    }
    const tolerance = toleranceOf(job.runner, benchmark);
    const wrong = fingerprints.find((found) => !matches(found, expected, tolerance));
    if (!wrong) return outcome;
    return { kind: "wrong", reason: `its digest is ${wrong.digest}, not ${expected}` };
  }

  async function reference(
    job: Job,
    benchmark: Benchmark,
    own: number,
  ): Promise<number | undefined> {
    const { digest } = benchmark;
    if (digest !== undefined && job.scale === 1) return digest;
    // Above the usual work the plain loops are slow, so C comes first where it is as exact.
    const prefersC =
      job.scale > conditions.scale && digest !== undefined && !benchmark.tolerances?.c;
    for (const runner of prefersC ? (["c", "js"] as const) : (["js"] as const)) {
      if (runner === job.runner) return own;
      const outcome = await run({ ...job, runner });
      const [found] = (outcome.kind === "measured" && outcome.measurement.fingerprints) || [];
      if (found) return found.digest;
    }
    return undefined;
  }

  for (const job of jobs) {
    reached++;
    await run(job);
  }
  return results;
}
