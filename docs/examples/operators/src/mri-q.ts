"use ein";

import { array, type Mat, sum, type Vec } from "@ein/syntax";

/**
 * The Q matrix of MRI reconstruction: a Fourier sum over the samples `k` at each voxel `x`.
 * Row 0 is the real part and row 1 the imaginary part.
 */
export function mriQ(k: Mat, x: Mat, magnitude: Vec): Mat {
  const q = array((i) => {
    const angle = array((j) => sum((d) => x[i][d] * k[j][d]) * (2 * Math.PI));
    return {
      re: sum((j) => Math.cos(angle[j]) * magnitude[j]),
      im: sum((j) => Math.sin(angle[j]) * magnitude[j]),
    };
  });
  return array((part, i) => (part === 0 ? q[i].re : q[i].im), [2, undefined]);
}
