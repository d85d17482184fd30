import type { Data } from "@ein/examples";

/** The Q matrix of MRI reconstruction, as plain loops. */
export function mriQ(
  { data: k, shape: [samples] }: Data,
  { data: voxels, shape: [n] }: Data,
  { data: magnitude }: Data,
): Float64Array {
  const out = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) {
    const x = voxels[3 * i];
    const y = voxels[3 * i + 1];
    const z = voxels[3 * i + 2];
    let re = 0;
    let im = 0;
    for (let j = 0; j < samples; j++) {
      const angle = 2 * Math.PI * (k[3 * j] * x + k[3 * j + 1] * y + k[3 * j + 2] * z);
      re += magnitude[j] * Math.cos(angle);
      im += magnitude[j] * Math.sin(angle);
    }
    out[i] = re;
    out[n + i] = im;
  }
  return out;
}
