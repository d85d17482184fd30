import { requireCount } from "../diagnostics/arguments.js";
import { traceArray } from "../trace/comprehension.js";
import type { AxesOf, Lifted, OverIndices, Plain, Sizes, SizesArgument } from "../types/staging.js";
import type { Nest } from "../types/vec.js";

/**
 * The array whose element `i, j, …` is `f(i, j, …)`. A size that is left out, or `undefined` in a
 * list, comes from the places where its index is used directly.
 *
 * @example
 * array((i, j) => a.get(j, i));       // the transpose of a
 * array((i, j) => i.eq(j), [3, 3]);   // a 3×3 mask
 */
export function array<F extends OverIndices<Plain>, S extends Sizes | undefined = undefined>(
  f: F,
  size?: SizesArgument<F, S>,
): Nest<Lifted<ReturnType<F>>, AxesOf<F, S>>;
export function array<F extends OverIndices<object>, S extends Sizes | undefined = undefined>(
  f: F,
  size?: SizesArgument<F, S>,
): Nest<ReturnType<F>, AxesOf<F, S>>;
export function array(...args: unknown[]): unknown {
  const caller = { name: "array", entry: array };
  requireCount(caller, args.length, 1, 2);
  return traceArray(caller, args[0], args[1]);
}
