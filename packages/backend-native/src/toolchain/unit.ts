import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { InternalError, LimitError } from "@ein/core";
import { type Compiler, noCompiler } from "./compiler.js";

/** All that decides the contents of a shared library. */
export interface Unit {
  readonly command: string;
  readonly args: readonly string[];
  readonly source: string;
  /** A hash of the rest, of the compiler's version and of the processor. */
  readonly key: string;
}

/** None of these changes a value. Nothing reads `errno` or the floating-point flags. */
const FLAGS =
  "-std=gnu11 -shared -fPIC -pipe -fwrapv -ffp-contract=off -fno-math-errno -fno-trapping-math -w";

/** Describes a library, without building it. */
export function unitOf(compiler: Compiler, source: string, flags: readonly string[]): Unit {
  const { command, macros } = compiler;
  const args = [...FLAGS.split(" "), ...compiler.flags, "-x", "c", "-", ...flags, "-lm"];
  const key = createHash("sha256")
    .update(JSON.stringify([command, args, macros]))
    .update(source);
  return { command, args, source, key: key.digest("hex").slice(0, 40) };
}

/** Builds a library at `path`. */
export function compileUnit({ command, args, source }: Unit, path: string): void {
  const { status, signal, stderr, error } = spawnSync(command, [...args, "-o", path], {
    input: source,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return;
  const report = (stderr || error?.message || `it ended with ${signal ?? status}`)
    .slice(0, 2000)
    .trim();
  if (/out of memory|memory exhausted|Killed/i.test(report) || signal === "SIGKILL") {
    throw new LimitError(
      "program-too-large",
      `the C compiler ran out of memory on ${source.length} bytes of source\n` +
        "Write repeated steps as a fold, not as a JavaScript loop, or use wasm().",
    );
  }
  // A missing header, linker or library is a fault of the installation, not of the source.
  if (/<stdin>:\d+:\d+: error/.test(report)) {
    throw new InternalError(`${command} refused the generated C:\n${report}`);
  }
  throw noCompiler(`${JSON.stringify(command)} cannot build a shared library:\n${report}`);
}
