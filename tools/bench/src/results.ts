import { callsJob, describeJob, type Job, type Measurement, type Outcome } from "./job.js";
import { RUNNERS, type RunnerName } from "./runners.js";

/** The outcomes of a run, in the order in which they came. */
export class Results {
  private readonly entries = new Map<string, { job: Job; outcome: Outcome }>();

  /** `scale` is that of the ordinary measurements: 1, or less in a quick run. */
  constructor(readonly scale: number) {}

  record(job: Job, outcome: Outcome): void {
    this.entries.set(describeJob(job), { job, outcome });
  }

  outcome(job: Job): Outcome | undefined {
    return this.entries.get(describeJob(job))?.outcome;
  }

  /** A job's figures, if it ran and its result was right. */
  measurement(job: Job): Measurement | undefined {
    const outcome = this.outcome(job);
    return outcome?.kind === "measured" ? outcome.measurement : undefined;
  }

  /** The figures for whole calls, at the usual work or a multiple of it. */
  calls(benchmark: string, runner: RunnerName, times = 1): Measurement | undefined {
    return this.measurement(callsJob(benchmark, runner, this.scale * times));
  }

  /** The steady time of `over` divided by that of `under`. */
  ratio(benchmark: string, over: RunnerName, under: RunnerName): number | undefined {
    return quotient(this.calls(benchmark, over)?.steadyMs, this.calls(benchmark, under)?.steadyMs);
  }

  /** A line for each job without figures. A runner that is missing altogether gets just one. */
  get notes(): string[] {
    const lines = [...this.entries.values()].flatMap(({ job, outcome }) => {
      if (outcome.kind === "measured") return [];
      const subject = outcome.kind === "skipped" ? RUNNERS[job.runner].label : describeJob(job);
      return `${subject}: ${outcome.kind}, ${outcome.reason}`;
    });
    return [...new Set(lines)];
  }

  /** Whether Ein was wrong, crashed or ran out of time anywhere. */
  get einFailed(): boolean {
    return [...this.entries.values()].some(
      ({ job, outcome: { kind } }) =>
        RUNNERS[job.runner].isEin && kind !== "measured" && kind !== "skipped",
    );
  }
}

/** A ratio of figures that may be missing. */
export function quotient(over: number | undefined, under: number | undefined): number | undefined {
  return over === undefined || under === undefined ? undefined : over / under;
}
