import { LimitError } from "./errors.js";
import { checkLimits, lengthOf } from "./shape.js";
import type { TensorData } from "./tensor-types.js";
import type { DType, Scalar } from "./types.js";

/** The typed array that holds each dtype. A Bool is one byte, 0 or 1. */
export const STORAGE = {
  f64: Float64Array,
  f32: Float32Array,
  i32: Int32Array,
  i64: BigInt64Array,
  bool: Uint8Array,
} as const;

/** Zeroed storage for an array of this shape, or a `LimitError`. */
export function allocate(dtype: DType, shape: readonly number[]): TensorData {
  checkLimits(shape);
  const length = lengthOf(shape);
  try {
    return new STORAGE[dtype](length);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new LimitError(
      "out-of-memory",
      `there is no memory for an array of ${length} ${dtype} elements\n` +
        "Reduce it where it is made, as in sum((i, j) => …), or compute it in parts.",
      { cause },
    );
  }
}

/** The element at `position`, as a boolean for `bool`. */
export function readScalar(dtype: DType, data: TensorData, position: number): Scalar {
  return dtype === "bool" ? data[position] !== 0 : data[position];
}

/** Stores a scalar of the dtype of `data`. A typed array turns a boolean into 0 or 1 by itself. */
export function writeScalar(data: TensorData, position: number, value: Scalar): void {
  (data as Record<number, Scalar>)[position] = value;
}

/** Copies all of `source` into `target` from `position` on. Both hold numbers, or both bigints. */
export function writeAll(
  target: TensorData,
  position: number,
  source: ArrayLike<number | bigint>,
): void {
  (target as Float64Array).set(source as ArrayLike<number>, position);
}
