import type { DType, Scalar, ValueType } from "./types.js";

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

/** A type as printed programs show it: `f64[][]` is a matrix. */
export function formatType({ dtype, rank }: ValueType): string {
  return dtype + "[]".repeat(rank);
}

/** The name of each dtype's staged type. */
export const TYPE_NAMES: Readonly<Record<DType, string>> = {
  f64: "Float",
  f32: "Float32",
  i32: "Int",
  i64: "Int64",
  bool: "Bool",
};

/** A type as a user writes it: `Vec<Float>`. */
export function describeType({ dtype, rank }: ValueType): string {
  return "Vec<".repeat(rank) + TYPE_NAMES[dtype] + ">".repeat(rank);
}

/** Any JavaScript value, briefly, for a message. */
export function describeValue(value: unknown): string {
  switch (typeof value) {
    case "string":
      return `the string ${JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)}`;
    case "bigint":
      return `${value}n`;
    case "function":
    case "symbol":
      return `a ${typeof value}`;
    case "object":
      if (value === null) return "null";
      return Array.isArray(value) ? "an array" : `an object (${value.constructor?.name ?? "bare"})`;
    default:
      return String(value);
  }
}
