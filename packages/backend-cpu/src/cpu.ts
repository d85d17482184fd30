import { loopBackend, type Target } from "@ein/compiler";
import type { Backend } from "@ein/core";
import { build } from "./build.js";

/** JavaScript has no vectors, no threads and no pointers. */
export const TARGET: Target = {
  vectorBytes: 0,
  registers: 15,
  fusedMultiplyAdd: false,
  threads: false,
  pointers: false,
  hasVectorOp: () => false,
};

/**
 * The backend that runs programs as generated JavaScript, on one thread. It reads the caller's
 * typed arrays with no copy, and needs neither WebAssembly nor a compiler.
 */
export function cpu(): Backend {
  return loopBackend({ name: "cpu", target: TARGET, build });
}
