import type { Data } from "@ein/examples";
import { softmaxInPlace } from "./softmax.js";

/** A graph attention layer, as plain loops. */
export function gat(
  { data: adj }: Data,
  { data: vals, shape: [batch, n, heads, features] }: Data,
  { data: s }: Data,
  { data: t }: Data,
  { data: e }: Data,
  { data: g }: Data,
): Float64Array {
  const out = new Float64Array(vals.length);
  const weights = new Float64Array(n);
  for (let b = 0; b < batch; b++) {
    // With the head outermost, its features stay in the cache for all the nodes.
    for (let h = 0; h < heads; h++) {
      for (let u = 0; u < n; u++) {
        const node = b * n + u;
        const own = s[node * heads + h] + g[b * heads + h];
        for (let v = 0; v < n; v++) {
          const z = own + t[(b * n + v) * heads + h] + e[(node * n + v) * heads + h];
          weights[v] = (z < 0 ? 0.01 * z : z) + (adj[node * n + v] - 1) * 1e9;
        }
        softmaxInPlace(weights, 0, n);
        const to = (node * heads + h) * features;
        for (let v = 0; v < n; v++) {
          const weight = weights[v];
          const from = ((b * n + v) * heads + h) * features;
          for (let f = 0; f < features; f++) out[to + f] += weight * vals[from + f];
        }
      }
    }
  }
  return out;
}
