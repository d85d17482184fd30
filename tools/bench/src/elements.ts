import type { Dense } from "./benchmark.js";

/** The arrays of numbers in a result: a typed array, a Tensor, or a record of them in order. */
export function arraysOf(result: unknown): Dense["data"][] {
  if (typeof result !== "object" || result === null) {
    throw new TypeError(`a benchmark must return arrays, not ${String(result)}`);
  }
  if (ArrayBuffer.isView(result)) return [result as Float64Array];
  return "data" in result ? arraysOf(result.data) : Object.values(result).flatMap(arraysOf);
}

/** All the numbers of a result, in one array. */
export function elementsOf(result: unknown): Float64Array {
  const arrays = arraysOf(result);
  const elements = new Float64Array(arrays.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const array of arrays) {
    elements.set(array, at);
    at += array.length;
  }
  return elements;
}
