import type { Data } from "@ein/examples";

/** Floyd and Warshall's method, in place, as plain loops. */
export function shortestPaths({ data, shape: [n] }: Data): Float64Array {
  const d = data.slice();
  for (let i = 0; i < n; i++) d[i * n + i] = 0;
  for (let k = 0; k < n; k++) {
    const via = k * n;
    for (let i = 0; i < n; i++) {
      const row = i * n;
      const first = d[row + k];
      for (let j = 0; j < n; j++) {
        const length = first + d[via + j];
        if (length < d[row + j]) d[row + j] = length;
      }
    }
  }
  return d;
}
