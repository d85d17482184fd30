import type { Data } from "@ein/examples";

/** The `k` points nearest to the centre, by repeated selection, as plain loops. */
export function nearest({ data: xs }: Data, { data: ys }: Data, k: number): Int32Array {
  const n = xs.length;
  const distance = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    const dx = xs[i] - 0.5;
    const dy = ys[i] - 0.5;
    distance[i] = Math.sqrt(dx * dx + dy * dy);
  }
  const found = new Int32Array(k);
  for (let step = 0; step < k; step++) {
    let at = 0;
    let least = Infinity;
    for (let i = 0; i < n; i++) {
      if (distance[i] < least) {
        least = distance[i];
        at = i;
      }
    }
    found[step] = at;
    distance[at] = Infinity;
  }
  return found;
}
