import { callsJob, type Job } from "../job.js";
import type { Bar } from "../report/bars.js";
import { figure, times } from "../report/format.js";
import type { Column, Table } from "../report/table.js";
import type { Results } from "../results.js";
import { RUNNERS, type RunnerName } from "../runners.js";

/** A group of measurements, and what is reported of them. A job that two suites list runs once. */
export interface Suite {
  /** Its name for `--suite`. */
  readonly name: string;
  readonly title: string;
  jobs(scale: number): Job[];
  tables(results: Results): Table[];
  bars(results: Results): Bar[];
}

/** The jobs that time whole calls. A benchmark's runners are adjacent, so they see the same noise. */
export function callsJobs(
  names: readonly string[],
  runners: readonly RunnerName[],
  scale: number,
): Job[] {
  return names.flatMap((name) => runners.map((runner) => callsJob(name, runner, scale)));
}

/** A column of times in milliseconds for each runner. */
export function timeColumns(
  results: Results,
  runners: readonly RunnerName[],
  field: "firstMs" | "steadyMs",
): Column[] {
  return runners.map((runner) => ({
    heading: RUNNERS[runner].label,
    value: (name) => results.calls(name, runner)?.[field],
    format: figure,
  }));
}

/** A column of how many times faster `runner` is than `peer`. */
export function speedColumn(results: Results, runner: RunnerName, peer: RunnerName): Column {
  return {
    heading: `${RUNNERS[runner].label} over ${RUNNERS[peer].label}`,
    value: (name) => results.ratio(name, peer, runner),
    format: times,
    hasMean: true,
  };
}
