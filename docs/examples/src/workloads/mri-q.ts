import { array, type Float, type Mat, sum, type Vec, where } from "@ein/frontend";

/**
 * The Q matrix of MRI reconstruction: a Fourier sum over the samples `k` at each voxel `x`.
 * Row 0 is the real part and row 1 the imaginary part.
 */
export function mriQ(k: Mat<Float>, x: Mat<Float>, magnitude: Vec<Float>): Mat<Float> {
  const q = array((i) => {
    const angle = array((j) => sum((d) => x.get(i, d).mul(k.get(j, d))).mul(2 * Math.PI));
    return {
      re: sum((j) => angle.get(j).cos().mul(magnitude.get(j))),
      im: sum((j) => angle.get(j).sin().mul(magnitude.get(j))),
    };
  });
  return array((part, i) => where(part.eq(0), q.get(i).re, q.get(i).im), [2, undefined]);
}
