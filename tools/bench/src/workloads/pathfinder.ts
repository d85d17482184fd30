import type { Data } from "@ein/examples";

/** The cheapest paths down a grid, as plain loops. One row is updated in place. */
export function pathfinder({ data: cost, shape: [rows, n] }: Data): Float64Array {
  const best = new Float64Array(n);
  for (let t = 0; t < rows; t++) {
    const row = t * n;
    let left = best[0];
    for (let j = 0; j < n; j++) {
      const here = best[j];
      best[j] = cost[row + j] + Math.min(left, here, j < n - 1 ? best[j + 1] : here);
      left = here;
    }
  }
  return best;
}
