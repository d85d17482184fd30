import { centred, type Data, softmax } from "@ein/examples";
import type { Float, Mat } from "@ein/frontend";
import { type Benchmark, benchmark } from "../benchmark.js";
import { softmaxInPlace } from "../workloads/softmax.js";

function loops({ data, shape: [rows, columns] }: Data): Float64Array {
  const out = data.slice();
  for (let i = 0; i < rows; i++) softmaxInPlace(out, i * columns, (i + 1) * columns);
  return out;
}

/** The softmax of each row. */
export const rowSoftmax: Benchmark = benchmark({
  name: "softmax",
  f: (scores: Mat<Float>) => scores.map(softmax),
  loops,
  inputs: (rows, columns) => [centred(1, rows, columns)],
  small: [13, 37],
  full: [2000, 1000],
  growth: [1, 0],
});
