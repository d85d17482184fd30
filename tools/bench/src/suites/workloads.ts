import { type Bar, samplesOf } from "../report/bars.js";
import { times } from "../report/format.js";
import { RUNNER_NAMES, type RunnerName } from "../runners.js";
import { workloadNames as names } from "../workloads/workloads.js";
import { callsJobs, type Suite, speedColumn, timeColumns } from "./suite.js";

const PAIRS: readonly (readonly [RunnerName, RunnerName])[] = [
  ["wasm", "numpy"],
  ["wasm", "jax"],
  ["wasm", "tfjs"],
  ["native", "numpy"],
  ["native", "c"],
  ["cpu", "js"],
  ["ein-numpy", "numpy"],
  ["ein-jax", "jax"],
  ["ein-tfjs", "tfjs"],
];

/** The twelve workloads on every backend and peer. */
export const workloadsSuite: Suite = {
  name: "workloads",
  title: "The twelve workloads",
  jobs: (scale) => callsJobs(names, RUNNER_NAMES, scale),

  tables: (results) => [
    {
      caption: "Steady time of one call, in milliseconds.",
      benchmarks: names,
      columns: timeColumns(results, RUNNER_NAMES, "steadyMs"),
    },
    {
      caption: "Speed of Ein over its peers. Above 1, Ein is faster.",
      benchmarks: names,
      columns: PAIRS.map(([runner, peer]) => speedColumn(results, runner, peer)),
    },
  ],

  bars(results) {
    const ratios = (over: RunnerName, under: RunnerName): Pick<Bar, "samples" | "format"> => ({
      samples: samplesOf(names, (name) => results.ratio(name, over, under)),
      format: times,
    });
    // biome-ignore format: one bar to a line
    return [
      { measure: "wasm speed over NumPy", judged: "mean", rule: "at least", limit: 3, ...ratios("numpy", "wasm") },
      { measure: "wasm speed over jax-js", judged: "each", rule: "above", limit: 1, ...ratios("jax", "wasm") },
      { measure: "wasm speed over TensorFlow.js", judged: "each", rule: "above", limit: 1, ...ratios("tfjs", "wasm") },
      { measure: "native speed over NumPy", judged: "mean", rule: "at least", limit: 6.5, ...ratios("numpy", "native") },
      { measure: "native time over C", judged: "mean", rule: "at most", limit: 1.25, ...ratios("native", "c") },
      { measure: "native time over C", judged: "each", rule: "at most", limit: 2, ...ratios("native", "c") },
      { measure: "exported NumPy time over NumPy", judged: "mean", rule: "at most", limit: 1.3, ...ratios("ein-numpy", "numpy") },
      { measure: "Ein on jax-js time over jax-js", judged: "mean", rule: "at most", limit: 1.3, ...ratios("ein-jax", "jax") },
      { measure: "Ein on TensorFlow.js time over TensorFlow.js", judged: "mean", rule: "at most", limit: 1.3, ...ratios("ein-tfjs", "tfjs") },
      { measure: "cpu time over plain loops", judged: "mean", rule: "at most", limit: 1.2, ...ratios("cpu", "js") },
    ];
  },
};
