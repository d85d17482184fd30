import { type DType, isFloat } from "@ein/core";
import { isLibraryOp } from "./loops/library-ops.js";
import type { LoopOp } from "./loops/nodes.js";

/** What the cost models take a loop's length to be when it is known only at run time. */
export const ASSUMED_TRIPS = 64;

/** The longest loop that is written out in full. */
export const UNROLLED_TRIPS = 4;

/** Below this many operations, waking other threads costs more than it saves. */
export const PARALLEL_WORK = 100_000;

/** The rough cost of an operation, where an addition is 1. */
export function costOfOp(op: LoopOp, dtype: DType): number {
  if (isLibraryOp(op)) return 30;
  switch (op) {
    case "div":
    case "sqrt":
    case "quotient":
      return 8;
    case "rem":
    case "mod":
    case "floorDiv":
      return isFloat(dtype) ? 40 : 8;
    default:
      return 1;
  }
}
