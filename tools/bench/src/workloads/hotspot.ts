import type { Data } from "@ein/examples";

/** The temperature of a chip, as plain loops. */
export function hotspot(
  { data, shape: [rows, n] }: Data,
  { data: power }: Data,
  steps: number,
): Float64Array {
  let t = data.slice();
  let next = new Float64Array(data.length);
  for (let step = 0; step < steps; step++) {
    for (let y = 0; y < rows; y++) {
      const row = y * n;
      const above = Math.max(y - 1, 0) * n;
      const below = Math.min(y + 1, rows - 1) * n;
      for (let x = 0; x < n; x++) {
        const at = row + x;
        const here = t[at];
        const across = t[x < n - 1 ? at + 1 : at] + t[x > 0 ? at - 1 : at] - 2 * here;
        const down = t[below + x] + t[above + x] - 2 * here;
        next[at] = here + 0.1 * (power[at] + across * 0.7 + down * 0.6 + (80 - here) * 0.01);
      }
    }
    [t, next] = [next, t];
  }
  return t;
}
