import type { DType, Scalar } from "@ein/core";
import { TYPE_NAMES, toElement } from "@ein/core/internal";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { describe } from "../diagnostics/describe.js";

/** Whether `value` is a number, bigint or boolean. */
export function isLiteral(value: unknown): value is Scalar {
  return typeof value === "number" || typeof value === "bigint" || typeof value === "boolean";
}

/** Why a literal is not an element of `dtype`. `what` says where it stands. */
function literalError(caller: Caller, what: string, value: Scalar, dtype: DType): Error {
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
  // A literal past 2⁵³ is what the user wrote, where data that large has probably been rounded.
  const exact = toElement(
    dtype,
    dtype === "i64" && Number.isInteger(value) ? BigInt(value) : value,
  );
  if (exact === undefined) throw literalError(caller, what, value, dtype);
  return exact;
}
