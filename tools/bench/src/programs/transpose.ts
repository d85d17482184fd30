import { type Data, uniform } from "@ein/examples";
import { array, type Float, type Mat } from "@ein/frontend";
import { type Benchmark, benchmark } from "../benchmark.js";

/** One side is strided whatever the loop order, so the loops go by blocks that fit the cache. */
const BLOCK = 32;

function loops({ data, shape: [rows, columns] }: Data): Float64Array {
  const out = new Float64Array(rows * columns);
  for (let left = 0; left < columns; left += BLOCK) {
    const right = Math.min(left + BLOCK, columns);
    for (let top = 0; top < rows; top += BLOCK) {
      const bottom = Math.min(top + BLOCK, rows);
      for (let j = left; j < right; j++) {
        for (let i = top; i < bottom; i++) out[j * rows + i] = data[i * columns + j];
      }
    }
  }
  return out;
}

/** The transpose of a matrix: all memory traffic and no arithmetic. */
export const transpose: Benchmark = benchmark({
  name: "transpose",
  f: (a: Mat<Float>) => array((i, j) => a.get(j, i)),
  loops,
  inputs: (rows, columns) => [uniform(1, rows, columns)],
  small: [37, 67],
  full: [2000, 2000],
  growth: [1 / 2, 1 / 2],
});
