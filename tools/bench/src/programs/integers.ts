import { uniform } from "@ein/examples";
import type { Ints } from "../benchmark.js";

/** Repeatable integers from `low` up to, but not including, `high`. */
export function integers(seed: number, low: number, high: number, ...shape: number[]): Ints {
  const values = uniform(seed, ...shape).data.map((x) => low + Math.floor(x * (high - low)));
  return { data: new Int32Array(values), shape };
}
