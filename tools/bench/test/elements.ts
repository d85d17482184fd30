import { arraysOf } from "../src/arrays.js";

/** All the numbers of a result, in one array. */
export function elementsOf(result: unknown): number[] {
  return arraysOf(result).flatMap((array) => [...array]);
}
