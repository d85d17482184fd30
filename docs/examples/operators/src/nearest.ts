"use ein";

import { argmin, array, int, type Vec } from "@ein/syntax";

/** The positions of the `k` points nearest to (0.5, 0.5), nearest first. */
export function nearest(xs: Vec, ys: Vec, k: number): Vec {
  let distance = array((i) => Math.sqrt((xs[i] - 0.5) ** 2 + (ys[i] - 0.5) ** 2));
  let found = array(() => int(0), k);
  for (let i = 0; i < k; i++) {
    const at = argmin((j) => distance[j]);
    distance = distance.with(at, Infinity);
    found = found.with(i, at);
  }
  return found;
}
