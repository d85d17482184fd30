import { availableParallelism } from "node:os";
import { loopBackend } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { type Backend, checkOptions, EinTypeError } from "@ein/core";
import { build } from "./build.js";
import { targetFor } from "./target.js";
import { findCompiler } from "./toolchain/compiler.js";

/** The options of `native`. */
export interface NativeOptions {
  /**
   * The most threads that one call uses, the caller's included: from 1 to 256. The default is the
   * number of cores. Results do not depend on it.
   */
  readonly threads?: number;
  /** The name or path of gcc or clang. The default is the first of `cc`, `gcc` and `clang`. */
  readonly cc?: string;
}

/**
 * The backend that runs programs as C, at the processor's full vector width and on a pool of
 * threads. It reads the caller's typed arrays with no copy. It needs Node on Linux or macOS, and
 * throws `UnsupportedError` if there is no C compiler.
 */
export function native(options: NativeOptions = {}): Backend {
  checkOptions("native()", options, ["threads", "cc"]);
  const threads = printing.threadsOption("native", options.threads, availableParallelism);
  const { cc } = options;
  if (cc !== undefined && (typeof cc !== "string" || cc === "" || cc.includes("\0"))) {
    throw new EinTypeError(
      "bad-option",
      'the option cc of native() is not the name of a program\nPass a name or a path, such as "clang".',
    );
  }
  const compiler = findCompiler(cc);
  return loopBackend({
    name: "native",
    target: targetFor(compiler.machine),
    build: (program) => build(program, compiler, threads),
  });
}
