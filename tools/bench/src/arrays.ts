import type { Dense } from "./benchmark.js";

/** The arrays of numbers in a result: a typed array, a Tensor, or a record of them in order. */
export function arraysOf(result: unknown): Dense["data"][] {
  if (typeof result !== "object" || result === null) {
    throw new TypeError(`a benchmark must return arrays, not ${String(result)}`);
  }
  if (ArrayBuffer.isView(result)) return [result as Float64Array];
  return "data" in result ? arraysOf(result.data) : Object.values(result).flatMap(arraysOf);
}
