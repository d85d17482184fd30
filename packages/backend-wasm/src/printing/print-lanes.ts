import type { loops } from "@ein/compiler";
import type { DType } from "@ein/core";
import type { FunctionBuilder } from "./function-builder.js";
import { isDoubled, SHAPES, SHIFTS } from "./layout.js";
import { pushAddress } from "./print-access.js";

/** Pushes the result of an operation that moves values between lanes. */
type LanePrinter = (out: FunctionBuilder, compute: loops.Compute) => void;

/** Written out, since a name that is joined at each use is hashed at each use. */
const SPLATS: Readonly<Record<DType, string>> = {
  f64: "f64x2.splat",
  f32: "f32x4.splat",
  i32: "i32x4.splat",
  i64: "i64x2.splat",
  bool: "i32x4.splat",
};

const strideOf = (vector: loops.Operand): number => (isDoubled(vector) ? 2 : 1);
const constantOf = (operand: loops.Operand): number =>
  operand.kind === "immediate" ? Number(operand.value) : Number.NaN;

/** A `splat` too, which packs only the first lane. */
function pack(out: FunctionBuilder, { result, args }: loops.Compute): void {
  const shape = SHAPES[result.dtype];
  const bits = 8 << SHIFTS[result.dtype];
  const offsets: (number | undefined)[] = [];
  // A lane's address lies under the vector on the stack, so the last lane's goes first.
  for (let position = args.length - 1; position >= 0; position--) {
    const load = out.folded.get(args[position]);
    offsets.push(load && pushAddress(out, load));
  }
  for (let position = 0; position < args.length; position++) {
    const arg = args[position];
    const offset = offsets.pop();
    const lane = position * strideOf(result);
    if (offset === undefined) {
      out.push(arg);
      if (position === 0) out.op(SPLATS[result.dtype]);
      else out.indexed(`${shape}.replace_lane`, lane);
    } else if (position === 0) out.access(`v128.load${bits}_splat`, offset);
    else out.access(`v128.load${bits}_lane`, offset, lane);
  }
  if (args.length > 1 && isDoubled(result)) out.shuffleWords("0022");
  if (result.dtype === "bool") out.op("i32x4.neg");
}

function lane(out: FunctionBuilder, { args }: loops.Compute): void {
  const { 0: vector, 1: position } = args;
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

/**
 * There is no fused instruction for scalars, but a lane of a vector is in the same register. A
 * constant is pushed as a vector, since the engine would build its `splat` anew at each use.
 */
function mulAdd(out: FunctionBuilder, { result, args }: loops.Compute): void {
  const isDouble = result.dtype === "f64";
  for (let position = 0; position < args.length; position++) {
    const arg = args[position];
    if (arg.kind === "immediate") {
      out.pushVector(arg);
      continue;
    }
    out.push(arg);
    if (result.lanes === 1) out.op(SPLATS[result.dtype]);
  }
  out.op(isDouble ? "f64x2.relaxed_madd" : "f32x4.relaxed_madd");
  if (result.lanes === 1) out.indexed(isDouble ? "f64x2.extract_lane" : "f32x4.extract_lane", 0);
}

/** The operations whose instructions depend on the number of lanes. */
export const LANE_PRINTERS: Partial<Record<loops.LoopOp, LanePrinter>> = {
  splat: pack,
  pack,
  lane,
  swapLanes,
  mulAdd,
};
