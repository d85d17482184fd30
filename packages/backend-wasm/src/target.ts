import type { loops, Target } from "@ein/compiler";
import { VECTOR_RECIPES } from "./printing/vector-recipes.js";

/** WebAssembly shifts every lane by the same count. */
const SHIFT_OPS: readonly loops.PrimitiveOp[] = ["shl", "shr", "ushr"];

/** The target is the same for any number of threads, and so the results are too. */
export function targetFor(relaxedSimd: boolean): Target {
  return {
    vectorBytes: 16,
    // x86-64 has 16, and V8 keeps one for itself.
    registers: 15,
    fusedMultiplyAdd: relaxedSimd,
    threads: true,
    pointers: true,
    hasVectorOp: (op, dtype) =>
      op === "mulAdd" || (!SHIFT_OPS.includes(op) && VECTOR_RECIPES[op]?.[dtype] !== undefined),
  };
}
