import { array, type Float, type Mat, sum } from "@ein/frontend";

/** The Manhattan distance from each row of `a` to each row of `b`. */
export function pairwiseL1(a: Mat<Float>, b: Mat<Float>): Mat<Float> {
  return array((i, j) => sum((k) => a.get(i, k).sub(b.get(j, k)).abs()));
}
