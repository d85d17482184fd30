import type { loops } from "@ein/compiler";
import type { DType } from "@ein/core";
import type { WasmType } from "../encoding/opcodes.js";

/** The base 2 logarithm of the bytes in one element. */
export const SHIFTS: Readonly<Record<DType, number>> = { f64: 3, f32: 2, i32: 2, i64: 3, bool: 0 };

/** The prefix of the vector instructions for each dtype. */
export const SHAPES: Readonly<Record<DType, string>> = {
  f64: "f64x2",
  f32: "f32x4",
  i32: "i32x4",
  i64: "i64x2",
  bool: "i32x4",
};

/** No buffer starts below this address, so the part of an address before an offset never wraps. */
export const HEAP_START = 8192;

/** The type that holds a scalar, or the address of a buffer. */
export function scalarTypeOf({ dtype, lanes }: loops.Operand): Exclude<WasmType, "v128"> {
  return lanes === 0 || dtype === "bool" ? "i32" : dtype;
}

/** The type that holds an operand. */
export function typeOf(operand: loops.Operand): WasmType {
  return operand.lanes > 1 ? "v128" : scalarTypeOf(operand);
}

/** Whether a vector holds each of its two values twice. */
export function isDoubled({ dtype, lanes }: loops.Operand): boolean {
  return lanes === 2 && SHIFTS[dtype] < 3;
}
