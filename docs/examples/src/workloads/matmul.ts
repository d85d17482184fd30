import { array, type Float, type Mat, sum } from "@ein/frontend";

/** The matrix product. */
export function matmul(a: Mat<Float>, b: Mat<Float>): Mat<Float> {
  return array((i, j) => sum((k) => a.get(i, k).mul(b.get(k, j))));
}
