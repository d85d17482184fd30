/** A dtype that has maths functions. */
export type FloatType = "f64" | "f32";

/** One entry for each float dtype. */
export type PerFloat<T> = Readonly<Record<FloatType, T>>;

/** The facts of an IEEE 754 format. */
export interface Format {
  /** The integer dtype that holds its bits. */
  readonly integer: "i64" | "i32";
  readonly width: number;
  readonly fractionBits: number;
  /** What the exponent field holds for 2⁰. */
  readonly bias: number;
  readonly largest: number;
  readonly smallestNormal: number;

  /** Adding this rounds a small number to an integer, which is then the low bits of the sum. */
  readonly rounder: number;
}

/** Both formats. */
export const FORMATS: PerFloat<Format> = {
  f64: {
    integer: "i64",
    width: 64,
    fractionBits: 52,
    bias: 1023,
    largest: Number.MAX_VALUE,
    smallestNormal: 2 ** -1022,

    rounder: 1.5 * 2 ** 52,
  },
  f32: {
    integer: "i32",
    width: 32,
    fractionBits: 23,
    bias: 127,
    largest: 2 ** 128 - 2 ** 104,
    smallestNormal: 2 ** -126,

    rounder: 1.5 * 2 ** 23,
  },
};

/** The bits of `value` in `dtype`, as an unsigned integer. */
export function bitsOf(dtype: FloatType, value: number): bigint {
  if (dtype === "f64") return new BigUint64Array(Float64Array.of(value).buffer)[0];
  return BigInt(new Uint32Array(Float32Array.of(value).buffer)[0]);
}
