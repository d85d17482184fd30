import type { Tensor } from "@ein/core";
import { evaluateValue } from "../run/evaluate.js";
import type { Evaluated, RunOptions } from "../types/running.js";
import type { Opaque, Plain } from "../types/staging.js";

/**
 * Computes a staged value, or any record of them, as one program, so that shared work is done once.
 *
 * @example
 * const { low, high } = evaluate({ low: minOf((i) => v.get(i)), high: maxOf((i) => v.get(i)) });
 */
export function evaluate<T extends Plain | Opaque, TArray = Tensor>(
  value: T,
  options?: RunOptions<TArray>,
): Evaluated<T, TArray>;
export function evaluate(value: unknown, options?: unknown): unknown {
  return evaluateValue({ name: "evaluate", entry: evaluate }, value, options);
}
