import { overIndices } from "../calls/callbacks.js";
import { ein } from "../staging/frontend.js";
import { builder } from "./entry.js";
import type { AxesOf, Nest, Sizes, Value, Widened } from "./types.js";

/** The type of `array`. */
interface ArrayBuilder {
  <F extends (...indices: number[]) => number | boolean, const S extends Sizes = number>(
    f: F,
    size?: S,
  ): Nest<Widened<ReturnType<F>>, AxesOf<Parameters<F>, S>>;
  <F extends (...indices: number[]) => Value, const S extends Sizes = number>(
    f: F,
    size?: S,
  ): Nest<ReturnType<F>, AxesOf<Parameters<F>, S>>;
}

/**
 * The array whose element `i, j, …` is `f(i, j, …)`. A size that is left out, or `undefined` in a
 * list, comes from the places where its index is used directly.
 *
 * @example
 * array((i, j) => a[j][i]);          // the transpose of a
 * array((i, j) => i === j, [3, 3]);  // a 3×3 mask
 */
export const array: ArrayBuilder = builder("array", (...args) =>
  ein.array(...overIndices("array", args)),
);
