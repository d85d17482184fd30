import type { Target } from "@ein/compiler";
import { VECTOR_TEMPLATES } from "./printing/vector-templates.js";
import type { Machine } from "./toolchain/machine.js";

/** The target is the same for any number of threads, and so the results are too. */
export function targetFor({ vectorBytes, registers, fusedMultiplyAdd }: Machine): Target {
  return {
    vectorBytes,
    registers,
    fusedMultiplyAdd,
    threads: true,
    pointers: true,
    hasVectorOp: (op, dtype) => VECTOR_TEMPLATES[op]?.[dtype] !== undefined,
  };
}
