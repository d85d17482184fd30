"use ein";

import { maxOf, sum, type Vec } from "@ein/syntax";

/** Weights that add up to 1. Subtracting the greatest score keeps `exp` from overflowing. */
export function softmax(scores: Vec): Vec {
  const greatest = maxOf((i) => scores[i]);
  const powers = scores.map((score) => Math.exp(score - greatest));
  const total = sum((i) => powers[i]);
  return powers.map((power) => power / total);
}
