import { matmulF32 } from "../catalogue.js";
import { times } from "../report/format.js";
import type { RunnerName } from "../runners.js";
import { callsJobs, type Suite, timeColumns } from "./suite.js";

const MEASURED: readonly RunnerName[] = ["wasm", "wasm-1", "native", "jax", "tfjs"];
const { name } = matmulF32;

/** The matrix product in 32-bit floats, where the JavaScript array libraries are at their best. */
export const singlePrecisionSuite: Suite = {
  name: "f32",
  title: "Single precision",
  jobs: (scale) => callsJobs([name], MEASURED, scale),

  tables: (results) => [
    {
      caption: "Steady time of one call with f32 inputs and results, in milliseconds.",
      benchmarks: [name],
      columns: timeColumns(results, MEASURED, "steadyMs"),
    },
  ],

  bars: (results) => [
    {
      measure: "f32 matmul, wasm speed over the libraries",
      judged: "each",
      rule: "at least",
      limit: 1.5,
      samples: [
        ["jax-js", results.ratio(name, "jax", "wasm")],
        ["TensorFlow.js", results.ratio(name, "tfjs", "wasm")],
      ],
      format: times,
    },
  ],
};
