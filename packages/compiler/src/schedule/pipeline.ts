import type { Block, LoopProgram } from "../loops/nodes.js";
import type { Target } from "../loops/target.js";
import { dropDeadCode } from "./drop-dead-code.js";
import { inlineMaths } from "./inline-maths.js";
import { legalise } from "./legalise.js";
import { markEscapes } from "./mark-escapes.js";
import { simplifyLoops } from "./simplify-loops.js";

export type LoopObserver = (pass: string, loops: LoopProgram) => void;

export function schedule(loops: LoopProgram, target: Target, observe?: LoopObserver): LoopProgram {
  const body: Block = markEscapes(
    dropDeadCode(simplifyLoops(inlineMaths(legalise(loops.body, target), target), true)),
  );
  return { ...loops, body };
}
