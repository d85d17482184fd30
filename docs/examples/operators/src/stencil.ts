"use ein";

import { array, type Mat, type Vec } from "@ein/syntax";

const isInterior = (i: number, size: number): boolean => i > 0 && i < size - 1;

/** A seven-point stencil on a 3-D grid, applied `steps` times. The faces of the grid stay fixed. */
export function stencil(grid: Vec<Mat>, steps: number): Vec<Mat> {
  let a = grid;
  for (let step = 0; step < steps; step++) {
    a = array((i, j, k) => {
      const around =
        a[i - 1][j][k] +
        a[i + 1][j][k] +
        a[i][j - 1][k] +
        a[i][j + 1][k] +
        a[i][j][k - 1] +
        a[i][j][k + 1];
      const here = a[i][j][k];
      const inside =
        isInterior(i, a.length) && isInterior(j, a[0].length) && isInterior(k, a[0][0].length);
      return inside ? around * (1 / 36) + here * (1 / 6) : here;
    });
  }
  return a;
}
