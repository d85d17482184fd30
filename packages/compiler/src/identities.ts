import { type DType, isFloat, type Scalar } from "@ein/core";
import type { LoopOp } from "./loops/nodes.js";

const SAME_DTYPE: Partial<Record<LoopOp, DType>> = {
  toF64: "f64",
  toF32: "f32",
  toI32: "i32",
  toI64: "i64",
};

/**
 * The position of the operand that an operation gives back bit for bit, as in `x·1`. `values` holds
 * the constant operands, and `same` says whether both operands are one value. For floats `x + 0`
 * and `x·0` do not count, because of −0 and NaN.
 */
export function identityOperand(
  op: LoopOp,
  dtype: DType,
  values: readonly (Scalar | undefined)[],
  same: boolean,
): number | undefined {
  const is = (position: number, value: number): boolean =>
    values[position] !== undefined && Object.is(Number(values[position]), value);
  const neutral = (value: number): number | undefined =>
    is(1, value) ? 0 : is(0, value) ? 1 : undefined;
  const absorbing = (value: number): number | undefined =>
    is(0, value) ? 0 : is(1, value) ? 1 : undefined;

  switch (op) {
    case "add":
      return neutral(isFloat(dtype) ? -0 : 0);
    case "mul":
      return neutral(1) ?? (isFloat(dtype) ? undefined : absorbing(0));
    case "sub":
    case "shl":
    case "shr":
    case "ushr":
      return is(1, 0) ? 0 : undefined;
    case "div":
    case "quotient":
      return is(1, 1) ? 0 : undefined;
    case "and":
      return same ? 0 : (neutral(1) ?? absorbing(0));
    case "or":
      return same ? 0 : (neutral(0) ?? absorbing(1));
    case "min":
      return same ? 0 : neutral(Infinity);
    case "max":
      return same ? 0 : neutral(-Infinity);
    default:
      return SAME_DTYPE[op] === dtype ? 0 : undefined;
  }
}
