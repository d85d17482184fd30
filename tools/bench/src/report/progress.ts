import { describeJob, type Job, type Outcome } from "../job.js";
import { duration } from "./format.js";

/** The line that is shown as a job ends. */
export function progressLine(job: Job, outcome: Outcome, reached: number, total: number): string {
  const count = `[${String(reached).padStart(String(total).length)}/${total}]`;
  const ending =
    outcome.kind === "measured"
      ? `${duration(outcome.measurement.steadyMs)}, first call ${duration(outcome.measurement.firstMs)}`
      : `${outcome.kind.toUpperCase()}: ${outcome.reason}`;
  return `${count} ${describeJob(job)}: ${ending}`;
}
