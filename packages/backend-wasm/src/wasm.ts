import { loopBackend } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { type Backend, checkOptions, UnsupportedError } from "@ein/core";
import { build } from "./build.js";
import { hasRelaxedSimd } from "./relaxed-simd.js";
import { targetFor } from "./target.js";
import { canStartWorkers, coreCount } from "./threads/platform.js";

/** The options of `wasm`. */
export interface WasmOptions {
  /**
   * The most threads that one call uses, the caller's included: from 1 to 256. The default is the
   * number of cores. Results do not depend on it.
   */
  readonly threads?: number;
}

/**
 * The backend that runs programs as WebAssembly, with SIMD, on a pool of threads. A page that is not
 * cross-origin isolated has one thread. Inputs, results and temporaries together must fit in 4 GiB.
 */
export function wasm(options: WasmOptions = {}): Backend {
  checkOptions("wasm()", options, ["threads"]);
  const wanted = printing.threadsOption("wasm", options.threads, coreCount);
  if (typeof WebAssembly === "undefined") {
    throw new UnsupportedError(
      "no-webassembly",
      "this JavaScript engine has no WebAssembly, or it is turned off\nUse cpu() from @ein/backend-cpu.",
    );
  }
  const threads = canStartWorkers() ? wanted : 1;
  const relaxedSimd = hasRelaxedSimd();
  return loopBackend({
    name: "wasm",
    target: targetFor(relaxedSimd),
    build: (program) => build(program, { sharedMemory: threads > 1, relaxedSimd }, threads),
  });
}
