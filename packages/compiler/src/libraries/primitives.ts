import type { AggregateOp, DType } from "@ein/core";
import type { ArrayLibrary } from "../arrays/library.js";
import type { ElementOp } from "../arrays/nodes.js";
import type { Recipe } from "./composer.js";

/** An operation on elements. `quot` divides Ints towards zero, by anything but 0 and −1. */
export type PrimitiveOp = ElementOp | "quot";

/**
 * What a library does exactly as the language defines it, special values included. `arrayBackend`
 * composes the rest from these, so leave out an operation that is missing or subtly different.
 */
export interface Primitives<A>
  extends Omit<ArrayLibrary<A>, "map" | "reduce" | "scatter" | "callBatched"> {
  /** A call that broadcasts its operands, or the library's own recipe. `dtype` is the last one's. */
  elementwise(f: PrimitiveOp, dtype: DType): ((...args: A[]) => A) | Recipe<A> | undefined;
  /** `sum`, `min` and `max` are needed, and so are `all` and `any`. */
  reduction(f: AggregateOp, dtype: DType): ((array: A, axis: number) => A) | undefined;
  /** Adds `values[k]` to `array[indices[k]]`. */
  scatterAdd(array: A, indices: A, values: A, dtype: DType): A;
  /** Puts `values[k]` in place of `array[indices[k]]`. The indices differ. */
  scatterSet?(array: A, indices: A, values: A, dtype: DType): A;
}
