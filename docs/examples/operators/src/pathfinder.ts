"use ein";

import { array, type Mat, type Vec } from "@ein/syntax";

/** The cost of the cheapest path down the grid to each column, moving one column at most per row. */
export function pathfinder(cost: Mat): Vec {
  let best = array(() => 0, cost[0].length);
  for (const row of cost) {
    best = array((j) => row[j] + Math.min(best[j], best[j - 1], best[j + 1]));
  }
  return best;
}
