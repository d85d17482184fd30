import type { loops } from "@ein/compiler";
import { type FunctionBuilder, PARAMS } from "./function-builder.js";
import { HEAP_START, isDoubled, SHIFTS, scalarTypeOf } from "./layout.js";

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
    out.access(dtype === "bool" ? "i32.load8_u" : `${dtype}.load`, offset);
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
    out.access(dtype === "bool" ? "i32.store8" : `${dtype}.store`, offset);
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
  for (const [cell, register] of registers.entries()) {
    out.indexed("local.get", PARAMS.cells);
    out.access(`${scalarTypeOf(register)}.load`, 8 * cell);
    out.pop(register);
  }
}

/** Writes operands to the call's cells. */
export function storeCells(out: FunctionBuilder, operands: readonly loops.Operand[]): void {
  for (const [cell, operand] of operands.entries()) {
    out.indexed("local.get", PARAMS.cells);
    out.push(operand);
    out.access(`${scalarTypeOf(operand)}.store`, 8 * cell);
  }
}
