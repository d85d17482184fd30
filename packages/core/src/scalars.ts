import type { DType, Scalar } from "./types.js";

/** Whether `value` is an element of `dtype` as it stands, with no rounding or wrapping. */
export function isExact(dtype: DType, value: unknown): value is Scalar {
  switch (dtype) {
    case "f64":
      return typeof value === "number";
    case "f32":
      return typeof value === "number" && Object.is(Math.fround(value), value);
    case "i32":
      return typeof value === "number" && Object.is(value | 0, value);
    case "i64":
      return typeof value === "bigint" && BigInt.asIntN(64, value) === value;
    case "bool":
      return typeof value === "boolean";
  }
}

/** As `String`, but −0 keeps its sign. */
export function scalarText(value: Scalar): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** The shortest text that identifies an element of `dtype`. */
export function formatScalar(dtype: DType, value: Scalar): string {
  if (dtype === "f32" && typeof value === "number" && value !== 0) {
    for (let digits = 1; digits <= 9; digits++) {
      const short = Number(value.toPrecision(digits));
      if (Math.fround(short) === value) return String(short);
    }
  }
  return scalarText(value);
}
