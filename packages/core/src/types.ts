/** Every element type. */
export const DTYPES = ["f64", "f32", "i32", "i64", "bool"] as const;

/** An element type: Float, Float32, Int, Int64 or Bool. */
export type DType = (typeof DTYPES)[number];

/** One element in JavaScript: a bigint for `i64`, a boolean for `bool`, otherwise a number. */
export type Scalar = number | bigint | boolean;

/** The type of a value in a Program. Rank 0 is a scalar. Sizes are not part of a type. */
export interface ValueType {
  readonly dtype: DType;
  readonly rank: number;
}

/** Whether `dtype` is `f64` or `f32`. */
export function isFloat(dtype: DType): boolean {
  return dtype === "f64" || dtype === "f32";
}

/** The zero of `dtype`, which a read from an empty vector gives. */
export function zeroOf(dtype: DType): Scalar {
  if (dtype === "bool") return false;
  return dtype === "i64" ? 0n : 0;
}
