import type { LoopExecutable, loops } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { encodeModule, listModule } from "./encoding/module.js";
import type { Features } from "./printing/module-builder.js";
import { printModule } from "./printing/print-module.js";
import type { Plan } from "./runtime/arena.js";
import { arenaKeeper } from "./runtime/arena-keeper.js";
import { compileModule } from "./runtime/module-cache.js";

/** Prints loops as WebAssembly and compiles them. */
export function build(
  program: loops.LoopProgram,
  features: Features,
  threads: number,
): LoopExecutable {
  const survey = printing.survey(program);
  const plan = planOf(program, survey, features, threads);
  const keeper = arenaKeeper(features.sharedMemory);
  return {
    run: (inputs) => keeper.run(plan, inputs),
    code: () => listModule(printModule(program, survey, features, true)),
  };
}

function planOf(
  program: loops.LoopProgram,
  survey: printing.Survey,
  features: Features,
  threads: number,
): Plan {
  const printed = printModule(program, survey, features, false);
  const module = compileModule(encodeModule(printed));
  return { module, survey, threads, reentrant: printed.reentrant };
}
