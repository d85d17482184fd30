import type { Data } from "@ein/examples";

/** Adds the product of `a` (n×k) and `b` (k×m) to `out`. The inner loop runs along rows. */
export function addProduct(
  out: Float64Array,
  a: Float64Array,
  b: Float64Array,
  n: number,
  k: number,
  m: number,
): void {
  for (let i = 0; i < n; i++) {
    const to = i * m;
    for (let p = 0; p < k; p++) {
      const factor = a[i * k + p];
      const from = p * m;
      for (let j = 0; j < m; j++) out[to + j] += factor * b[from + j];
    }
  }
}

/** The matrix product, as plain loops. */
export function matmul(
  { data: a, shape: [n, k] }: Data,
  { data: b, shape: [, m] }: Data,
): Float64Array {
  const out = new Float64Array(n * m);
  addProduct(out, a, b, n, k, m);
  return out;
}
