import { array, type Mat, sum } from "@ein/syntax";

/** The matrix product. */
export function matmul(a: Mat, b: Mat): Mat {
  "use ein";
  return array((i, j) => sum((k) => a[i][k] * b[k][j]));
}
