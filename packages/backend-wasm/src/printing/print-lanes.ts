import type { loops } from "@ein/compiler";
import type { FunctionBuilder } from "./function-builder.js";
import { isDoubled, SHAPES, SHIFTS } from "./layout.js";
import { pushAddress } from "./print-access.js";

/** Pushes the result of an operation that moves values between lanes. */
type LanePrinter = (out: FunctionBuilder, compute: loops.Compute) => void;

const strideOf = (vector: loops.Operand): number => (isDoubled(vector) ? 2 : 1);
const constantOf = (operand: loops.Operand): number =>
  operand.kind === "immediate" ? Number(operand.value) : Number.NaN;

/** A `splat` too, which packs only the first lane. */
function pack(out: FunctionBuilder, { result, args }: loops.Compute): void {
  const shape = SHAPES[result.dtype];
  const bits = 8 << SHIFTS[result.dtype];
  const loads = args.map((arg) => out.folded.get(arg));
  // A lane's address lies under the vector on the stack, so the last lane's goes first.
  const offsets = loads.toReversed().map((load) => (load ? pushAddress(out, load) : 0));
  for (const [position, arg] of args.entries()) {
    const offset = offsets[args.length - 1 - position];
    const lane = position * strideOf(result);
    if (!loads[position]) {
      out.push(arg);
      if (position === 0) out.op(`${shape}.splat`);
      else out.indexed(`${shape}.replace_lane`, lane);
    } else if (position === 0) out.access(`v128.load${bits}_splat`, offset);
    else out.access(`v128.load${bits}_lane`, offset, lane);
  }
  if (args.length > 1 && isDoubled(result)) out.shuffleWords("0022");
  if (result.dtype === "bool") out.op("i32x4.neg");
}

function lane(out: FunctionBuilder, { args: [vector, position] }: loops.Compute): void {
  out.push(vector);
  out.indexed(`${SHAPES[vector.dtype]}.extract_lane`, constantOf(position) * strideOf(vector));
  if (vector.dtype !== "bool") return;
  out.constant("i32", 1);
  out.op("i32.and");
}

function swapLanes(out: FunctionBuilder, { args: [vector, distance] }: loops.Compute): void {
  out.push(vector);
  out.shuffleBytes((byte) => byte ^ ((constantOf(distance) * 16) / vector.lanes));
}

/** The operations whose instructions depend on the number of lanes. */
export const LANE_PRINTERS: Partial<Record<loops.LoopOp, LanePrinter>> = {
  splat: pack,
  pack,
  lane,
  swapLanes,
};
