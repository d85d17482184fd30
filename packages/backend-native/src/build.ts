import type { LoopExecutable, loops } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { printProgram } from "./printing/print-program.js";
import { runtimeFor } from "./runtime/runtime.js";
import type { Compiler } from "./toolchain/compiler.js";
import { unitOf } from "./toolchain/unit.js";

/** Prints loops as C, and compiles and loads them. */
export function build(
  program: loops.LoopProgram,
  compiler: Compiler,
  threads: number,
): LoopExecutable {
  const survey = printing.survey(program);
  const { source, stackBytes, isHuge } = printProgram(program, survey, compiler.machine);
  const level = isHuge ? "-O0" : "-O2";
  const plan = { unit: unitOf(compiler, source, [level]), survey, threads, stackBytes };
  const runtime = runtimeFor(compiler);
  runtime.prepare(plan);
  return { run: (inputs) => runtime.run(plan, inputs), code: () => source };
}
