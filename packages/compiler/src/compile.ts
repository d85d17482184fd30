import type { Program, Tensor } from "@ein/core";
import type { LoopProgram } from "./loops/nodes.js";
import type { Target } from "./loops/target.js";
import { literalsOf, lowerProgram } from "./lower/lower-program.js";
import { optimiseForLoops, type ProgramObserver } from "./passes/pipeline.js";
import { type LoopObserver, schedule } from "./schedule/pipeline.js";

/** A program as loops. */
export interface Compiled {
  readonly loops: LoopProgram;
  /** The inputs of the loops that come after the program's parameters. */
  readonly literals: readonly Tensor[];
}

/** Hooks that see the IR after each pass, which tests use to verify it. */
export interface Observers {
  readonly program?: ProgramObserver;
  readonly loops?: LoopObserver;
}

/** The whole way from a valid program to the loops that a backend prints. */
export function compileToLoops(
  program: Program,
  target: Target,
  observe: Observers = {},
): Compiled {
  const optimised = optimiseForLoops(program, target, observe.program);
  const lowered = lowerProgram(optimised, target);
  observe.loops?.("lowerProgram", lowered);
  return {
    loops: schedule(lowered, target, observe.loops),
    literals: literalsOf(optimised).map(({ tensor }) => tensor),
  };
}
