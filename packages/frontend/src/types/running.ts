import type { Backend, DType, ScalarOf, Tensor } from "@ein/core";
import type { Literal, ScalarWith } from "./staging.js";
import type { IsAny, VecWith } from "./vec.js";

/** Where a program runs. */
export interface RunOptions<TArray = Tensor> {
  /** Without one, the default backend: `wasm()`, unless `setDefaultBackend` changed it. */
  readonly backend?: Backend<TArray>;
}

type ArrayOf<TArray, D extends DType, R extends number> = [TArray] extends [Tensor]
  ? Tensor<D, R>
  : TArray;

type Method = (...args: never[]) => unknown;

/**
 * What computing a `T` gives: a number, bigint or boolean for a scalar, a Tensor for a vector, a
 * tuple or plain object for a record, and a record of Tensors for a vector of records.
 */
export type Evaluated<T, TArray = Tensor> = Within<T, TArray, []>;

// biome-ignore format: one case to a line
type Within<T, TArray, Axes extends unknown[]> =
  IsAny<T> extends true ? (Axes extends [] ? T : TArray)
  : T extends Literal ? (T extends number ? number : T extends bigint ? bigint : boolean)
  : T extends VecWith<infer E> ? Within<E, TArray, [...Axes, unknown]>
  : T extends ScalarWith<infer D> ? (Axes extends [] ? ScalarOf<D> : ArrayOf<TArray, D, Axes["length"]>)
  : T extends readonly unknown[] ? { -readonly [K in keyof T]: Within<T[K], TArray, Axes> }
  : { -readonly [K in keyof T as T[K] extends Method ? never : K]: Within<T[K], TArray, Axes> };
