import type { Data } from "@ein/examples";
import { array, jit, sum, t } from "@ein/frontend";

/** The Euclidean distance between each pair of rows, in Ein. */
export const distances = jit([t.mat(t.float)], (points) =>
  array((i, j) => sum((k) => points.get(i, k).sub(points.get(j, k)).pow(2)).sqrt()),
);

/** The same, as plain loops over a typed array. */
export function distancesByLoops({ data, shape: [n, dimensions] }: Data): Float64Array {
  const result = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      let total = 0;
      for (let k = 0; k < dimensions; k++) {
        const gap = data[i * dimensions + k] - data[j * dimensions + k];
        total += gap * gap;
      }
      result[i * n + j] = Math.sqrt(total);
    }
  }
  return result;
}

/** The largest difference between two results, or NaN if any difference is. */
export function largestDifference(left: Float64Array, right: Float64Array): number {
  return left.reduce((largest, x, at) => Math.max(largest, Math.abs(x - right[at])), 0);
}
