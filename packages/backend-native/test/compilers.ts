import { findCompiler } from "../src/toolchain/compiler.js";

/** The compiler of this name, or `undefined` if it is not installed. */
export function compilerNamed(name) {
  try {
    return findCompiler(name);
  } catch {
    return undefined;
  }
}
