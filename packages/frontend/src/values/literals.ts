import type { DType, Scalar } from "@ein/core";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { describe, TYPE_NAMES } from "../diagnostics/describe.js";

/** Whether `value` is a number, bigint or boolean. */
export function isLiteral(value: unknown): value is Scalar {
  return typeof value === "number" || typeof value === "bigint" || typeof value === "boolean";
}

/** The dtype of a literal that has no staged value beside it. */
export function ownDType(value: Scalar): DType {
  if (typeof value === "number") return "f64";
  return typeof value === "bigint" ? "i64" : "bool";
}

/** `value` as an element of `dtype`, or `undefined` if it is not one. Only Float32 rounds. */
export function exactly(value: unknown, dtype: DType): Scalar | undefined {
  if (dtype === "bool") return typeof value === "boolean" ? value : undefined;
  if (dtype === "i64") {
    const whole = typeof value === "number" && Number.isInteger(value) ? BigInt(value) : value;
    return typeof whole === "bigint" && BigInt.asIntN(64, whole) === whole ? whole : undefined;
  }
  if (typeof value !== "number") return undefined;
  if (dtype === "i32") return (value | 0) === value ? value | 0 : undefined;
  return dtype === "f32" ? Math.fround(value) : value;
}

/** The error for a literal that `exactly` refuses. `what` says where it stands. */
export function literalError(caller: Caller, what: string, value: Scalar, dtype: DType): Error {
  const cause = `${what} must be ${TYPE_NAMES[dtype]}, but is ${describe(value)}`;
  if (dtype === "bool") {
    return typeError(caller, "type-mismatch", cause, "Pass true or false, or compare: x.ne(0).");
  }
  if (typeof value === "boolean" || (typeof value === "bigint" && dtype !== "i64")) {
    return typeError(caller, "type-mismatch", cause, "Pass a number.");
  }
  const fix =
    typeof value === "number" && !Number.isInteger(value)
      ? "Pass a whole number, or work in floats: i.float()."
      : dtype === "i32"
        ? "An Int has 32 bits. Work in 64 with .int64(), or write a bit pattern as (x | 0)."
        : "An Int64 has 64 bits. Work in floats, or write a bit pattern as BigInt.asIntN(64, x).";
  return typeError(caller, "not-an-integer", cause, fix);
}

/** `value` as an element of `dtype`, or an error that says why it is not one. */
export function requireExactly(caller: Caller, what: string, value: Scalar, dtype: DType): Scalar {
  const exact = exactly(value, dtype);
  if (exact === undefined) throw literalError(caller, what, value, dtype);
  return exact;
}
