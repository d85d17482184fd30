import { verifyProgram } from "@ein/core";
import { compileToLoops } from "../src/compile.js";
import { verifyLoops } from "../src/loops/verify-loops.js";

const simd = {
  threads: true,
  pointers: true,
  hasVectorOp: (op) => op !== "rem" && op !== "quotient",
};

/** The kinds of machine that the scheduler tells apart. */
export const TARGETS = {
  scalar: {
    ...simd,
    vectorBytes: 0,
    registers: 15,
    fusedMultiplyAdd: false,
    threads: false,
    pointers: false,
  },
  narrow: { ...simd, vectorBytes: 16, registers: 15, fusedMultiplyAdd: false },
  wide: { ...simd, vectorBytes: 64, registers: 32, fusedMultiplyAdd: true },
};

function after(pass, verify) {
  try {
    verify();
  } catch (cause) {
    throw new Error(`after ${pass}: ${cause.message}`, { cause });
  }
}

/** Compiles a program, verifying the IR after every pass and naming the pass at fault. */
export function compileChecked(program, target) {
  return compileToLoops(program, target, {
    program: (pass, result) => after(pass, () => verifyProgram(result)),
    loops: (pass, result) => after(pass, () => verifyLoops(result)),
  }).loops;
}
