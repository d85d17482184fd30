import { describeType, describeValue, TYPE_NAMES } from "../describe.js";
import { EinTypeError } from "../errors.js";
import { isExact } from "../scalars.js";
import type { DType, Scalar, ValueType } from "../types.js";

/** The dtype of a plain JavaScript value where nothing else decides it. */
export function naturalDType(value: unknown): DType {
  if (typeof value === "boolean") return "bool";
  return typeof value === "bigint" ? "i64" : "f64";
}

/** `value` as an element of `dtype`, if it can be one. Only Float32 rounds. */
export function toElement(dtype: DType, value: unknown): Scalar | undefined {
  if (typeof value === "number") {
    if (dtype === "f64") return value;
    if (dtype === "f32") return Math.fround(value);
    if (dtype === "i32") return (value | 0) === value ? value | 0 : undefined;
    return dtype === "i64" && Number.isSafeInteger(value) ? BigInt(value) : undefined;
  }
  return isExact(dtype, value) ? value : undefined;
}

/** Why `toElement` refused `value`. `subject` says where it is. */
export function elementError(dtype: DType, value: unknown, subject: string): EinTypeError {
  const found = `${subject} is ${describeValue(value)}`;
  const wanted = TYPE_NAMES[dtype];
  if (typeof value !== "number" && typeof value !== "bigint" && typeof value !== "boolean") {
    const fix =
      typeof value === "string"
        ? "Convert it first, with Number(text)."
        : "Pass numbers, booleans or bigints, or arrays of one of them. Give a vector of records as a record of arrays, with its type.";
    return new EinTypeError("invalid-input", `${found}, which is not a number\n${fix}`);
  }
  const isInteger = dtype === "i64" || (dtype === "i32" && typeof value === "number");
  if (isInteger && typeof value !== "boolean") {
    return new EinTypeError(
      "inexact-input",
      `${found}, which an ${wanted} cannot hold\n` +
        `Pass a whole number that fits in ${dtype.slice(1)} signed bits, or use a Float.`,
    );
  }
  return new EinTypeError(
    "input-type",
    `${found}, where the type is ${wanted}\nConvert it: dtypes are never mixed or promoted.`,
  );
}

/** The error for an input whose dtype or rank is not the declared one. */
export function inputTypeError(subject: string, found: ValueType, type: ValueType): EinTypeError {
  return new EinTypeError(
    "input-type",
    `${subject} has type ${describeType(found)}, where the type is ${describeType(type)}\n` +
      "Pass a value of that type: dtypes are never promoted.",
  );
}
