import type { DType } from "@ein/core";
import type { PrimitiveOp } from "./nodes.js";

/** What the scheduler needs to know about the machine behind a backend. */
export interface Target {
  /**
   * The width of a SIMD register, or 0 for none. Every vector has `vectorBytes / 8` or
   * `vectorBytes / 4` lanes, so one of 32-bit elements may fill only half a register. A target
   * with no vectors also gets each `LibraryOp` as it is, not written out in arithmetic.
   */
  readonly vectorBytes: number;
  /** How many floating-point or vector registers a tile may use. */
  readonly registers: number;
  readonly fusedMultiplyAdd: boolean;
  /** Whether to split loops into kernels. It never depends on how many threads there are. */
  readonly threads: boolean;
  /** Whether `advance` is as cheap as an addition and may go out of range or backwards. */
  readonly pointers: boolean;
  /**
   * Whether an arithmetic operation on vectors with these operands can be printed. If not, it is
   * done a lane at a time. For a shift this asks about a vector of counts: a scalar count always
   * works, as do loads, stores, `select`, `bitcast` and the operations on lanes.
   */
  hasVectorOp(op: PrimitiveOp, dtype: DType): boolean;
}
