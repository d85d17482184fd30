import { isScalar } from "../staging/context.js";
import { describe, refusal } from "../staging/errors.js";
import type { Scalar, Vector } from "../staging/frontend.js";
import { ARRAY_METHODS } from "./array-methods.js";

/** Methods of arrays that have no staged form, and what to write for them. */
// biome-ignore format: one fix to a line
const FIXES: readonly (readonly [names: string, fix: string])[] = [
  ["sort toSorted", "Call sort(v) or argsort(v) from @ein/syntax."],
  ["reverse", "Call v.toReversed()."],
  ["filter", "Keep every element and mask with ?:, as in sum((i) => (v[i] > 0 ? v[i] : 0))."],
  ["find", "Read v[v.findIndex(f)] ?? fallback."],
  ["findLast findLastIndex lastIndexOf", "Search v.toReversed()."],
  ["fill", "Call v.map(() => x)."],
  ["push pop shift unshift splice toSpliced subarray", "Make a new array with slice and concat."],
];

function fixFor(receiver: Scalar | Vector, name: string): string {
  if (isScalar(receiver)) return "Use operators and Math, or call it on the program's result.";
  const fix = FIXES.find(([names]) => names.split(" ").includes(name))?.[1];
  return fix ?? `Staged arrays have ${Object.keys(ARRAY_METHODS).join(", ")}.`;
}

/** The error for a call of a method that a staged value lacks. */
export function missingMethod(receiver: Scalar | Vector, name: string): Error {
  const cause = `the method ${name} has no meaning on ${describe(receiver)} that is staged`;
  return refusal("cannot-stage", name, cause, fixFor(receiver, name));
}
