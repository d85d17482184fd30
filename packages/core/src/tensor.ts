import type { DType } from "./types.js";

/** The typed array that holds each dtype. A Bool is one byte, 0 or 1. */
export const STORAGE = {
  f64: Float64Array,
  f32: Float32Array,
  i32: Int32Array,
  i64: BigInt64Array,
  bool: Uint8Array,
} as const;

/** The storage of a Tensor. */
export type TensorData = Float64Array | Float32Array | Int32Array | BigInt64Array | Uint8Array;

/** A dense array in row-major order. */
export class Tensor {
  constructor(
    readonly dtype: DType,
    readonly shape: readonly number[],
    readonly data: TensorData,
  ) {}
}
