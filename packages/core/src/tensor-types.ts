import type { DType } from "./types.js";

/** The typed array that holds elements of dtype `D`. */
export type TensorData<D extends DType = DType> = {
  f64: Float64Array;
  f32: Float32Array;
  i32: Int32Array;
  i64: BigInt64Array;
  bool: Uint8Array;
}[D];

/** An element of dtype `D` in JavaScript. */
export type ScalarOf<D extends DType> = {
  f64: number;
  f32: number;
  i32: number;
  i64: bigint;
  bool: boolean;
}[D];

/** One number for each of `R` axes. */
export type PerAxis<R extends number, Axes extends number[] = []> = number extends R
  ? number[]
  : R extends Axes["length"]
    ? Axes
    : PerAxis<R, [...Axes, number]>;

type AnyDepth<T> = (T | AnyDepth<T>)[];

/** JavaScript arrays of `T`, nested `R` deep. */
export type Nested<T, R extends number> = number extends R ? AnyDepth<T> : Wrapped<T, PerAxis<R>>;

type Wrapped<T, Axes> = Axes extends [number, ...infer Rest] ? Wrapped<T[], Rest> : T;
