import { array, type Mat, sum } from "@ein/syntax";

/** The Manhattan distance from each row of `a` to each row of `b`. */
export function pairwiseL1(a: Mat, b: Mat): Mat {
  "use ein";
  return array((i, j) => sum((k) => Math.abs(a[i][k] - b[j][k])));
}
