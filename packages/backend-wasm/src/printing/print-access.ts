import type { loops } from "@ein/compiler";
import { LOCAL } from "../encoding/opcodes.js";
import { type FunctionBuilder, PARAMS } from "./function-builder.js";
import { HEAP_START, isDoubled, SHIFTS, scalarTypeOf } from "./layout.js";

const LOADS = { f64: "f64.load", f32: "f32.load", i32: "i32.load", i64: "i64.load" };
const STORES = { f64: "f64.store", f32: "f32.store", i32: "i32.store", i64: "i64.store" };

/** Pushes an address, and gives the offset that the instruction has to add. */
export function pushAddress(
  out: FunctionBuilder,
  { buffer, index, offset }: loops.Address,
): number {
  const shift = SHIFTS[buffer.dtype];
  out.push(buffer);
  if (index.kind === "immediate") {
    const bytes = (Number(index.value) + offset) * 2 ** shift;
    if (bytes >= 0 && bytes <= HEAP_START) return bytes;
  }
  out.push(index);
  if (shift > 0) {
    out.constant("i32", shift);
    out.op("i32.shl");
  }
  out.op("i32.add");
  return offset << shift;
}

/** Pushes the value that a load reads. */
export function printLoad(out: FunctionBuilder, load: loops.Load): void {
  const { dtype, lanes } = load.result;
  const offset = pushAddress(out, load);
  if (lanes === 1) {
    out.access(dtype === "bool" ? "i32.load8_u" : LOADS[dtype], offset);
  } else if (dtype === "bool") {
    out.access(`v128.load${8 * lanes}_splat`, offset);
    out.shuffleBytes((byte) => (byte * lanes) >> 4);
    out.op("i8x16.neg");
  } else if (isDoubled(load.result)) {
    out.access("v128.load64_zero", offset);
    out.shuffleWords("0011");
  } else {
    out.access("v128.load", offset);
  }
}

/** Writes a scalar or a vector to a buffer. */
export function printStore(out: FunctionBuilder, store: loops.Store): void {
  const { dtype, lanes } = store.value;
  const offset = pushAddress(out, store);
  out.push(store.value);
  if (lanes === 1) {
    out.access(dtype === "bool" ? "i32.store8" : STORES[dtype], offset);
  } else if (dtype === "bool") {
    out.op("i8x16.neg");
    out.shuffleBytes((byte) => ((byte * 16) / lanes) % 16);
    out.access(`v128.store${8 * lanes}_lane`, offset, 0);
  } else if (isDoubled(store.value)) {
    out.shuffleWords("0202");
    out.access("v128.store64_lane", offset, 0);
  } else {
    out.access("v128.store", offset);
  }
}

/** Sets registers from the call's cells. */
export function loadCells(out: FunctionBuilder, registers: readonly loops.Register[]): void {
  for (let cell = 0; cell < registers.length; cell++) {
    const register = registers[cell];
    out.variable(LOCAL.get, PARAMS.cells);
    out.access(LOADS[scalarTypeOf(register)], 8 * cell);
    out.pop(register);
  }
}

/** Writes operands to the call's cells. */
export function storeCells(out: FunctionBuilder, operands: readonly loops.Operand[]): void {
  for (let cell = 0; cell < operands.length; cell++) {
    const operand = operands[cell];
    out.variable(LOCAL.get, PARAMS.cells);
    out.push(operand);
    out.access(STORES[scalarTypeOf(operand)], 8 * cell);
  }
}
