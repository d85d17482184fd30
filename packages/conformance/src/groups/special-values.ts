import type { DType, Scalar } from "@ein/core";

// biome-ignore format: a short list
const FLOATS = [0, -0, 1, -1, 0.5, -2.5, 3.7, 1e-310, 1e-40, 2 ** 31, -(2 ** 31) - 200, 2 ** 63, 1e300];

/** Sixteen values of each dtype, at the places where operations change their behaviour. */
// biome-ignore format: one dtype to a line
export const SPECIAL_VALUES: Readonly<Record<DType, readonly Scalar[]>> = {
  f64: [...FLOATS, NaN, Infinity, -Infinity],
  f32: [...FLOATS, NaN, 3e38, -Infinity].map(Math.fround),
  i32: [0, 1, -1, 2, -7, 31, 32, 33, 64, 65, 46341, 2 ** 24 + 1, -123456789, 100, 2 ** 31 - 1, -(2 ** 31)],
  i64: [
    0n, 1n, -1n, 2n, -7n, 31n, 32n, 63n, 64n, 65n, 2n ** 31n, -(2n ** 32n) - 5n, 2n ** 53n + 1n,
    2n ** 60n + 2n ** 36n + 1n, 2n ** 63n - 1n, -(2n ** 63n),
  ],
  bool: [..."0110100011101011"].map((digit) => digit === "1"),
};
