/** Types and values as messages and printed programs show them. */
import type { DType, ValueType } from "./types.js";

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
