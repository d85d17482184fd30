import { samplesOf } from "../report/bars.js";
import { times } from "../report/format.js";
import { quotient, type Results } from "../results.js";
import { RUNNERS, type RunnerName } from "../runners.js";
import { workloadNames as names } from "../workloads/workloads.js";
import { callsJobs, type Suite } from "./suite.js";

const FACTOR = 10;
const BACKENDS: readonly RunnerName[] = ["wasm", "native"];

/** C meets the same caches, so its growth shows how much of Ein's is due to the machine. */
const MEASURED: readonly RunnerName[] = ["c", ...BACKENDS];

function growth(results: Results, name: string, runner: RunnerName): number | undefined {
  return quotient(
    results.calls(name, runner, FACTOR)?.steadyMs,
    results.calls(name, runner)?.steadyMs,
  );
}

/** The twelve workloads with ten times the work. */
export const growthSuite: Suite = {
  name: "growth",
  title: "Ten times the work",
  jobs: (scale) => [scale, scale * FACTOR].flatMap((each) => callsJobs(names, MEASURED, each)),

  tables: (results) => [
    {
      caption: "Steady time with ten times the work, over that with the usual work.",
      benchmarks: names,
      columns: MEASURED.map((runner) => ({
        heading: RUNNERS[runner].label,
        value: (name) => growth(results, name, runner),
        format: times,
        hasMean: true,
      })),
    },
  ],

  bars: (results) =>
    BACKENDS.map((runner) => ({
      measure: `time for ten times the work on ${runner}`,
      judged: "each",
      rule: "at most",
      limit: 12,
      samples: samplesOf(names, (name) => growth(results, name, runner)),
      format: times,
    })),
};
