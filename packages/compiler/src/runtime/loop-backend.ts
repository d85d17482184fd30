import type { Backend, Executable, Program, Scalar, TensorData } from "@ein/core";
import { compileToLoops } from "../compile.js";
import type { LoopProgram } from "../loops/nodes.js";
import { printLoops } from "../loops/print-loops.js";
import type { Target } from "../loops/target.js";
import { specialiseSizes } from "../passes/specialise-sizes.js";
import { fromLoopValue, toLoopValue } from "./loop-values.js";
import { Variants } from "./variants.js";

/**
 * An array as loops see it. On the way in, `data` is all to be made readable: an empty array has
 * some zeros there for clamped reads to find. On the way out, any excess is ignored.
 */
export interface LoopArray {
  readonly data: TensorData;
  readonly shape: readonly number[];
}

/** The run-time form of a `Boundary`. */
export type LoopValue = Scalar | LoopArray;

/** Loops that are ready to run. */
export interface LoopExecutable {
  /** Takes a value for each input of the loops. The arrays that it returns own their memory. */
  run(inputs: readonly LoopValue[]): LoopValue[];
  /** The generated code, for people to read. */
  code(): string;
}

/** All that a backend adds to the compiler. */
export interface LoopBackendOptions {
  readonly name: string;
  readonly target: Target;
  readonly build: (loops: LoopProgram) => LoopExecutable;
}

/** Makes a backend from a printer of loops. */
export function loopBackend(options: LoopBackendOptions): Backend {
  return {
    name: options.name,
    compile: (program) => executableOf(program, options),
    toTensor: (result) => result,
  };
}

function executableOf(program: Program, { target, build }: LoopBackendOptions): Executable {
  const variants = new Variants((sizes) => {
    const { loops, literals } = compileToLoops(specialiseSizes(program, sizes), target);
    return { sizes, code: build(loops), literals };
  });
  return {
    run(inputs) {
      const { code, literals } = variants.for(inputs);
      const all = literals.length === 0 ? inputs : [...inputs, ...literals];
      return code.run(all.map(toLoopValue)).map(fromLoopValue);
    },
    explain(inputs) {
      const { sizes, code } = variants.for(inputs);
      const { loops } = compileToLoops(specialiseSizes(program, sizes), target);
      return `${printLoops(loops)}\n\n${code.code()}`;
    },
  };
}
