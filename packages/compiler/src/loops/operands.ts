import type { DType, Scalar } from "@ein/core";
import type { For, Immediate, Operand, Register } from "./nodes.js";

/** A new register. */
export function register(name: string, dtype: DType, lanes = 1): Register {
  return { kind: "register", name, dtype, lanes };
}

/** A new register with the type of `model`. */
export function registerLike(model: Operand, lanes = model.lanes): Register {
  return register(model.kind === "register" ? model.name : "", model.dtype, lanes);
}

/** A constant. `value` is already exact in `dtype`. */
export function immediate(dtype: DType, value: Scalar, lanes = 1): Immediate {
  return { kind: "immediate", dtype, lanes, value };
}

/** An Int constant. */
export function int(value: number): Immediate {
  return immediate("i32", value | 0);
}

/** A constant with the type of `model`, rounded to fit it. */
export function immediateLike({ dtype, lanes }: Operand, value: Scalar): Immediate {
  if (dtype === "i64") return immediate(dtype, BigInt(value), lanes);
  if (dtype === "bool") return immediate(dtype, Boolean(value), lanes);
  return immediate(dtype, dtype === "f32" ? Math.fround(Number(value)) : Number(value), lanes);
}

/** The value of a constant as a number, or `undefined` for a register. */
export function constantOf(operand: Operand): number | undefined {
  return operand.kind === "immediate" ? Number(operand.value) : undefined;
}

/** Whether two operands are the same register or equal constants. */
export function isSameOperand(left: Operand, right: Operand): boolean {
  if (left.kind === "register" || right.kind === "register") return left === right;
  return left.dtype === right.dtype && Object.is(left.value, right.value);
}

/** How often a loop runs, or ∞ unless its bounds are constants. */
export function constantTrips({ start, end, step }: For): number {
  if (start.kind === "register" || end.kind === "register") return Infinity;
  return Math.max(0, Math.ceil((Number(end.value) - Number(start.value)) / step));
}
