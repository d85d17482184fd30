import type { Backend, DType, ScalarOf, Tensor } from "@ein/core";
import type { Literal, ScalarWith } from "./staging.js";
import type { IsAny, VecWith } from "./vec.js";

/** Where a program runs. */
export interface RunOptions<TArray = Tensor> {
  /** Without one, the default backend: `wasm()`, unless `setDefaultBackend` changed it. */
  readonly backend?: Backend<TArray>;
}

type Item<List, R extends number, Otherwise> = List extends readonly (infer Each)[]
  ? number extends List["length"]
    ? Each
    : `${R}` extends keyof List
      ? List[R]
      : Otherwise
  : never;

// biome-ignore format: one case to a line
type ArrayOf<TArray, D extends DType, R extends number> =
  [TArray] extends [Tensor] ? Tensor<D, R>
  : "~byRank" extends keyof TArray ? Item<TArray["~byRank"], R, TArray>
  : TArray;

/** A computed scalar: a JavaScript value, or an array of rank 0 if the backend's are `Ranked`. */
export type ScalarResult<D extends DType, TArray> = "~byRank" extends keyof TArray
  ? Item<TArray["~byRank"], 0, TArray>
  : ScalarOf<D>;

type Method = (...args: never[]) => unknown;

/**
 * What computing a `T` gives: a number, bigint or boolean for a scalar, a Tensor for a vector, a
 * tuple or plain object for a record, and a record of Tensors for a vector of records.
 */
export type Evaluated<T, TArray = Tensor> = Within<T, TArray, []>;

// biome-ignore format: one case to a line
type Within<T, TArray, Axes extends unknown[]> =
  IsAny<T> extends true ? (Axes extends [] ? T : TArray)
  : T extends Literal ? ScalarResult<T extends number ? "f64" : T extends bigint ? "i64" : "bool", TArray>
  : T extends VecWith<infer E> ? Within<E, TArray, [...Axes, unknown]>
  : T extends ScalarWith<infer D> ? (Axes extends [] ? ScalarResult<D, TArray> : ArrayOf<TArray, D, Axes["length"]>)
  : T extends readonly unknown[] ? { -readonly [K in keyof T]: Within<T[K], TArray, Axes> }
  : { -readonly [K in keyof T as T[K] extends Method ? never : K]: Within<T[K], TArray, Axes> };
