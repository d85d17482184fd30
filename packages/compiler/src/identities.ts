import { type DType, isFloat, SCALAR_OPS, type Scalar, type ScalarOp } from "@ein/core";
import type { LoopOp } from "./loops/nodes.js";

type Values = readonly (Scalar | undefined)[];

const SAME_DTYPE: Partial<Record<LoopOp, DType>> = {
  toF64: "f64",
  toF32: "f32",
  toI32: "i32",
  toI64: "i64",
};

/** The value of an operation, if all of its operands are constants. */
export function foldedValue(op: string, dtype: DType, values: Values): Scalar | undefined {
  const [x, y = x] = values as Scalar[];
  return values.includes(undefined)
    ? undefined
    : SCALAR_OPS[op as ScalarOp]?.meanings[dtype]?.(x, y);
}

/**
 * The position of the operand that an operation gives back bit for bit, as in `x·1`. `values` holds
 * the constant operands, and `same` says whether both operands are one value. For floats `x + 0`
 * and `x·0` do not count, because of −0 and NaN.
 */
export function identityOperand(
  op: LoopOp,
  dtype: DType,
  values: Values,
  same: boolean,
): number | undefined {
  switch (op) {
    case "add":
      return neutral(values, isFloat(dtype) ? -0 : 0);
    case "mul":
      return neutral(values, 1) ?? (isFloat(dtype) ? undefined : absorbing(values, 0));
    case "sub":
    case "shl":
    case "shr":
    case "ushr":
      return is(values[1], 0) ? 0 : undefined;
    case "div":
    case "quotient":
      return is(values[1], 1) ? 0 : undefined;
    case "and":
      return same ? 0 : (neutral(values, 1) ?? absorbing(values, 0));
    case "or":
      return same ? 0 : (neutral(values, 0) ?? absorbing(values, 1));
    case "min":
      return same ? 0 : neutral(values, Infinity);
    case "max":
      return same ? 0 : neutral(values, -Infinity);
    default:
      return SAME_DTYPE[op] === dtype ? 0 : undefined;
  }
}

function is(operand: Scalar | undefined, value: number): boolean {
  return operand !== undefined && Object.is(Number(operand), value);
}

/** The position of the operand beside one with this value. */
function neutral(values: Values, value: number): number | undefined {
  return is(values[1], value) ? 0 : is(values[0], value) ? 1 : undefined;
}

/** The position of the operand with this value. */
function absorbing(values: Values, value: number): number | undefined {
  return is(values[0], value) ? 0 : is(values[1], value) ? 1 : undefined;
}
