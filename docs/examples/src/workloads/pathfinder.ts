import { array, type Float, fold, type Mat, min, type Vec } from "@ein/frontend";

/** The cost of the cheapest path down the grid to each column, moving one column at most per row. */
export function pathfinder(cost: Mat<Float>): Vec<Float> {
  return fold(
    array(() => 0, cost.size(1)),
    (row, best) =>
      array((j) => cost.get(row, j).add(min(best.get(j), best.get(j.sub(1)), best.get(j.add(1))))),
  );
}
