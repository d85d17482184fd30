import type { Data } from "@ein/examples";

/** Manhattan distances between rows, as plain loops. */
export function pairwiseL1(
  { data: a, shape: [n, d] }: Data,
  { data: b, shape: [m] }: Data,
): Float64Array {
  const out = new Float64Array(n * m);
  for (let i = 0; i < n; i++) {
    const left = i * d;
    for (let j = 0; j < m; j++) {
      const right = j * d;
      let total = 0;
      for (let k = 0; k < d; k++) total += Math.abs(a[left + k] - b[right + k]);
      out[i * m + j] = total;
    }
  }
  return out;
}
