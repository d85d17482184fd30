import type { LoopExecutable, LoopValue, loops } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { UnsupportedError } from "@ein/core";
import { Buffers } from "./buffers.js";
import { printProgram } from "./print-program.js";
import { type Runtime, runtimeFor } from "./runtime.js";

type Main = (inputs: readonly LoopValue[], buffers: Buffers) => LoopValue[];

/** Prints loops as JavaScript and compiles them. */
export function build(program: loops.LoopProgram): LoopExecutable {
  const survey = printing.survey(program);
  const source = printProgram(program, survey);
  const main = compile(source)(runtimeFor(survey));
  return { run: (inputs) => main(inputs, new Buffers()), code: () => source };
}

function compile(source: string): (runtime: Runtime) => Main {
  try {
    return new Function("runtime", source) as (runtime: Runtime) => Main;
  } catch (cause) {
    if (!(cause instanceof Error && cause.name === "EvalError")) throw cause;
    throw new UnsupportedError(
      "code-generation-forbidden",
      "cpu() generates JavaScript, which the content security policy here forbids\n" +
        "Use wasm(), which needs only 'wasm-unsafe-eval', or allow 'unsafe-eval'.",
      { cause },
    );
  }
}
