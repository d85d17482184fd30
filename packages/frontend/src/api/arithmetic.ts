/** The function forms of operations, which allow a literal on the left. */
import type { ScalarOp } from "@ein/core";
import { requireCount } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { applyOperation } from "../trace/operations.js";
import type { Float, Float32, Int, Int64, Numeric, Real } from "../types/scalars.js";

/** A function of two floats of one dtype. Numbers with nothing staged beside them are Floats. */
export interface OfFloats {
  (a: Float | number, b: Float | number): Float;
  (a: Float32 | number, b: Float32 | number): Float32;
  <T extends Real<T>>(a: T | number, b: T | number): T;
}

/** A function of two numbers of one dtype. */
export interface OfTwo {
  (a: Float | number, b: Float | number): Float;
  (a: Float32 | number, b: Float32 | number): Float32;
  (a: Int | number, b: Int | number): Int;
  (a: Int64 | number | bigint, b: Int64 | number | bigint): Int64;
  <T extends Numeric<T>>(a: T | number, b: T | number): T;
}

/** A function of one or more numbers of one dtype. */
export interface OfMany {
  (...operands: (Float | number)[]): Float;
  (...operands: (Float32 | number)[]): Float32;
  (...operands: (Int | number)[]): Int;
  (...operands: (Int64 | number | bigint)[]): Int64;
  <T extends Numeric<T>>(...operands: (T | number)[]): T;
}

function functionForm(op: "add" | "mul" | "min" | "max"): OfMany;
function functionForm(op: "sub"): OfTwo;
function functionForm(op: "div"): OfFloats;
function functionForm(op: ScalarOp): unknown {
  const caller: Caller = { name: op, entry: apply };
  const [least, most] = op === "sub" || op === "div" ? [2, 2] : [1, Infinity];
  function apply(...operands: unknown[]): unknown {
    requireCount(caller, operands.length, least, most);
    return applyOperation(caller, op, operands);
  }
  return apply;
}

/** The sum of the operands, from the left. */
export const add: OfMany = functionForm("add");

/** The product of the operands, from the left. */
export const mul: OfMany = functionForm("mul");

/** The least of the operands, or NaN if any is. `minOf` reduces over an index. */
export const min: OfMany = functionForm("min");

/** The greatest of the operands, or NaN if any is. `maxOf` reduces over an index. */
export const max: OfMany = functionForm("max");

/** `a − b`, as in `sub(1, x)`. */
export const sub: OfTwo = functionForm("sub");

/** `a / b` on floats, as in `div(1, x)`. */
export const div: OfFloats = functionForm("div");
