import { type Float, maxOf, sum, type Vec } from "@ein/frontend";

/** Weights that add up to 1. Subtracting the greatest score keeps `exp` from overflowing. */
export function softmax(scores: Vec<Float>): Vec<Float> {
  const greatest = maxOf((i) => scores.get(i));
  const powers = scores.map((score) => score.sub(greatest).exp());
  const total = sum((i) => powers.get(i));
  return powers.map((power) => power.div(total));
}
