import { LIBRARY_OPS, type LibraryOp, type LoopOp } from "./nodes.js";

const NAMES: ReadonlySet<LoopOp> = new Set(LIBRARY_OPS);

/** Whether `op` is one of the maths functions. */
export function isLibraryOp(op: LoopOp): op is LibraryOp {
  return NAMES.has(op);
}
