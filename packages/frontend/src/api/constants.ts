import { build, type DType } from "@ein/core";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { describe } from "../diagnostics/describe.js";
import type { Bool, Constant, Float, Float32, Int, Int64 } from "../types/scalars.js";
import { isLiteral, requireExactly } from "../values/literals.js";
import { StagedScalar } from "../values/staged-scalar.js";

function constant(caller: Caller, dtype: DType, value: unknown): StagedScalar {
  if (!isLiteral(value)) {
    const cause = `${caller.name} makes a constant from a JavaScript value, but got ${describe(value)}`;
    const conversion = dtype === "bool" ? "x.ne(0)" : `x.${caller.name}()`;
    const fix = `Pass a literal. Convert a staged scalar with ${conversion}, and data with wrap.`;
    throw typeError(caller, "type-mismatch", cause, fix);
  }
  const exact = requireExactly(caller, "the constant", value, dtype);
  return new StagedScalar(build.constant(dtype, exact), exact);
}

/** A Float constant. */
export function float(value: number): Constant<Float>;
export function float(value: unknown): unknown {
  return constant({ name: "float", entry: float }, "f64", value);
}

/** A Float32 constant: the nearest to `value`. */
export function float32(value: number): Constant<Float32>;
export function float32(value: unknown): unknown {
  return constant({ name: "float32", entry: float32 }, "f32", value);
}

/** An Int constant. A fraction, or a number past 32 signed bits, is an error. */
export function int(value: number): Constant<Int>;
export function int(value: unknown): unknown {
  return constant({ name: "int", entry: int }, "i32", value);
}

/** An Int64 constant. A fraction, or a number past 64 signed bits, is an error. */
export function int64(value: number | bigint): Constant<Int64>;
export function int64(value: unknown): unknown {
  return constant({ name: "int64", entry: int64 }, "i64", value);
}

/** A Bool constant. */
export function bool(value: boolean): Constant<Bool>;
export function bool(value: unknown): unknown {
  return constant({ name: "bool", entry: bool }, "bool", value);
}
