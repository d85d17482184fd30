import { isExact } from "../scalars.js";
import { type DType, isFloat, type Scalar } from "../types.js";

/** The `format` field, which tells a saved program from other JSON. */
export const FORMAT = "ein-program";

const SPECIAL_FLOATS: readonly unknown[] = ["NaN", "Infinity", "-Infinity", "-0"];

/** A scalar as JSON. What a JSON number cannot hold becomes a string. */
export function encodeScalar(value: Scalar): number | string | boolean {
  if (typeof value === "boolean") return value;
  if (Object.is(value, -0)) return "-0";
  return typeof value === "number" && Number.isFinite(value) ? value : String(value);
}

/** The scalar that `json` stands for, if it is an exact one of `dtype`. */
export function decodeScalar(dtype: DType, json: unknown): Scalar | undefined {
  let value = json;
  if (isFloat(dtype) && SPECIAL_FLOATS.includes(json)) value = Number(json);
  if (dtype === "i64" && typeof json === "string" && /^-?\d{1,19}$/.test(json)) {
    value = BigInt(json);
  }
  return isExact(dtype, value) ? value : undefined;
}
