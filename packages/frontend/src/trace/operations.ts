import { build, type DType, isFloat, SCALAR_OPS, type ScalarOp } from "@ein/core";
import { naturalDType, TYPE_NAMES } from "@ein/core/internal";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { conformScalar } from "../values/flatten.js";
import { isLiteral } from "../values/literals.js";
import { StagedScalar } from "../values/staged-scalar.js";

/**
 * Applies `op` to scalars and literals, which take the dtype of the first staged operand.
 * More than two operands combine from the left.
 */
export function applyOperation(
  caller: Caller,
  op: ScalarOp,
  operands: readonly unknown[],
): StagedScalar {
  const dtype = commonDType(operands);
  requireMeaning(caller, op, dtype);
  const what = `an operand of ${caller.name}`;
  const args = operands.map((operand) => conformScalar(caller, what, operand, dtype));
  if (SCALAR_OPS[op].arity === 1) return new StagedScalar(build.operation(op, args[0]));
  return new StagedScalar(args.reduce((left, right) => build.operation(op, left, right)));
}

function commonDType(operands: readonly unknown[]): DType {
  const staged = operands.find((operand) => operand instanceof StagedScalar);
  if (staged) return staged.dtype;
  return isLiteral(operands[0]) ? naturalDType(operands[0]) : "f64";
}

/** Refuses a dtype on which `op` has no meaning. */
export function requireMeaning(caller: Caller, op: ScalarOp, dtype: DType): void {
  const { meanings } = SCALAR_OPS[op];
  if (meanings[dtype]) return;
  const cause = `${caller.name} is not defined on ${TYPE_NAMES[dtype]}`;
  throw typeError(caller, "unsupported-dtype", cause, fixFor(caller, op, dtype));
}

function fixFor(caller: Caller, op: ScalarOp, dtype: DType): string {
  const { meanings } = SCALAR_OPS[op];
  if (meanings.bool) return "It takes Bool values. Compare first, as in x.ne(0).";
  if (dtype === "bool") return "Convert the Bool to 0 or 1 with .int() or .float().";
  if (isFloat(dtype)) return "It takes integers. Convert with .int() or .int64().";
  const alternative = caller.name === "div" ? ", or round down with floorDiv" : "";
  return `It takes floats. Convert with .float()${alternative}.`;
}

const CONVERSIONS = { f64: "toF64", f32: "toF32", i32: "toI32", i64: "toI64" } as const;

/** A dtype to which any scalar converts. */
export type NumericDType = keyof typeof CONVERSIONS;

/** Converts a scalar to a numeric dtype. */
export function convert(caller: Caller, value: StagedScalar, dtype: NumericDType): StagedScalar {
  const [expr] = value.leaves(caller);
  return new StagedScalar(value.dtype === dtype ? expr : build.operation(CONVERSIONS[dtype], expr));
}
