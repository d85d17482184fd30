import type { Fingerprint } from "./fingerprint.js";
import { RUNNERS, type RunnerName } from "./runners.js";

/** One measurement, which gets a process of its own. */
export interface Job {
  /** What to time. Each is a function in `child/probes`. */
  readonly probe:
    | "calls"
    | "compile"
    | "tiny-calls"
    | "lengths"
    | "program-size"
    | "summed"
    | "gradient"
    | "all-gradients"
    | "forms";
  readonly benchmark: string;
  readonly runner: RunnerName;
  /** The work, as a multiple of that of the full sizes. */
  readonly scale: number;
  /** Tells apart the repeats of a measurement that one process can make only once. */
  readonly round?: number;
}

/** How many different lengths the `lengths` probe passes to one function. */
export const LENGTHS = 200;

/** What a child process is asked to do. */
export interface Request extends Job {
  /** The sizes at the job's scale. */
  readonly sizes: readonly number[];
  /** Calls repeat until they have taken this long. */
  readonly budgetMs: number;
}

/** What a child process answers, as a line of JSON. */
export interface Measurement {
  readonly firstMs: number;
  /** The typical time of one later call. */
  readonly steadyMs: number;
  /** The typical time of a call with plain operators, over that of the method form just beside it. */
  readonly overMethods?: number;
  /** The peak of resident memory, over what the process had before the inputs existed. */
  readonly peakBytes?: number;
  /** The size of the inputs and the result together. */
  readonly dataBytes?: number;
  /** Of the first result and the last. A probe that gives none has checked its own results. */
  readonly fingerprints?: readonly Fingerprint[];
}

/** How a job ended. */
export type Outcome =
  | { readonly kind: "measured"; readonly measurement: Measurement }
  | { readonly kind: "skipped" | "timed out" | "failed" | "wrong"; readonly reason: string };

/** The job that times whole calls of a benchmark. */
export function callsJob(benchmark: string, runner: RunnerName, scale: number): Job {
  return { probe: "calls", benchmark, runner, scale };
}

/** Names a job in a progress line or a note. No two jobs share a name. */
export function describeJob({ probe, benchmark, runner, scale, round }: Job): string {
  const details = [
    ...(probe === "calls" ? [] : [probe]),
    ...(scale === 1 ? [] : [`scale ${scale}`]),
    ...(round === undefined ? [] : [`round ${round}`]),
  ];
  const name = `${benchmark} on ${RUNNERS[runner].label}`;
  return details.length === 0 ? name : `${name} (${details.join(", ")})`;
}
