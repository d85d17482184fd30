import type { loops } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import type { FunctionDefinition, ModuleDefinition } from "../encoding/module.js";
import { FunctionBuilder, PARAMS } from "./function-builder.js";
import { type Features, ModuleBuilder } from "./module-builder.js";
import { loadCells } from "./print-access.js";
import { printBlock } from "./print-block.js";

/** A program as a module. */
export interface PrintedModule extends ModuleDefinition {
  /** Whether an instance can be called while it is already running. */
  readonly reentrant: boolean;
}

/**
 * Prints a program as the functions `kernel0`, `kernel1`, … and `main`. Each kernel is a function
 * of its own, because the engine can switch to optimised code only between calls.
 */
export function printModule(
  program: loops.LoopProgram,
  survey: printing.Survey,
  features: Features,
  withText: boolean,
): PrintedModule {
  const module = new ModuleBuilder(survey, features, withText);
  const functions = survey.kernels.map((kernel, position) =>
    printKernel(module, kernel).finish(`kernel${position}`),
  );
  functions.push(printMain(module, program));
  const { imports, globals, hasSpills } = module;
  return { shared: features.sharedMemory, imports, globals, functions, reentrant: !hasSpills };
}

function printKernel(module: ModuleBuilder, kernel: loops.Kernel): FunctionBuilder {
  const out = new FunctionBuilder(
    module,
    [kernel.task, kernel.thread, ...kernel.params],
    kernel.body,
  );
  for (const name of ["task", "thread"] as const) {
    out.indexed("local.get", PARAMS[name]);
    out.pop(kernel[name]);
  }
  loadCells(out, kernel.params);
  printBlock(out, kernel.body);
  return out;
}

function printMain(module: ModuleBuilder, program: loops.LoopProgram): FunctionDefinition {
  const inputs = program.inputs.flatMap(printing.partsOf);
  const out = new FunctionBuilder(module, inputs, program.body);
  loadCells(out, inputs);
  printBlock(out, program.body);
  return out.finish("main");
}
