import { mapBlocks } from "../loops/clone.js";
import type { Block, LoopProgram } from "../loops/nodes.js";
import type { Target } from "../loops/target.js";
import { vectorise } from "../vectorise/vectorise.js";
import { blockLoops } from "./block-loops.js";
import { compensateSums } from "./compensate-sums.js";
import { dropDeadCode } from "./drop-dead-code.js";
import { hoistAllocations } from "./hoist-allocations.js";
import { inlineMaths } from "./inline-maths.js";
import { legalise } from "./legalise.js";

import { parallelise } from "./parallelise.js";
import { removeClamps } from "./remove-clamps.js";
import { simplifyLoops } from "./simplify-loops.js";
import { splitAddresses } from "./split-addresses.js";
import { splitBoundaries } from "./split-boundaries.js";
import { stageSequentialLoops } from "./stage-sequential-loops.js";
import { unrollSmallMaps } from "./unroll-small-maps.js";

/** Gives the new body of a program. */
type Pass = (program: LoopProgram, target: Target) => Block;
type BlockPass = (block: Block, target: Target) => Block;

/** Sees the loops after each pass. */
export type LoopObserver = (pass: string, loops: LoopProgram) => void;

/** Applies a pass to the body of a program, and to the body of each of its kernels. */
function everywhere(pass: BlockPass): Pass {
  return ({ body }, target) => {
    const inKernels = (block: Block): Block =>
      block.map((statement) => {
        if (statement.kind !== "launch") return mapBlocks(statement, inKernels);
        const { kernel } = statement;
        return { ...statement, kernel: { ...kernel, body: pass(kernel.body, target) } };
      });
    return pass(inKernels(body), target);
  };
}

function onBody(pass: BlockPass): Pass {
  return ({ body }, target) => pass(body, target);
}

const tidy = onBody((block) => dropDeadCode(simplifyLoops(block, false)));

const PASSES: readonly (readonly [string, Pass])[] = [
  ["simplifyLoops", onBody((block) => simplifyLoops(block, false))],
  ["removeClamps", removeClamps],
  ["tidy", tidy],
  ["unrollSmallMaps", onBody(unrollSmallMaps)],
  ["blockLoops", onBody(blockLoops)],
  ["stageSequentialLoops", onBody(stageSequentialLoops)],
  ["tidy", tidy],
  ["splitBoundaries", splitBoundaries],
  ["legalise", onBody(legalise)],
  ["tidy", tidy],
  ["vectorise", onBody(vectorise)],
  ["tidy", tidy],
  ["parallelise", onBody(parallelise)],
  ["hoistAllocations", onBody(hoistAllocations)],
  ["compensateSums", everywhere(compensateSums)],
  ["splitAddresses", everywhere(splitAddresses)],
  ["inlineMaths", everywhere(inlineMaths)],
  ["tidy", everywhere((block) => dropDeadCode(simplifyLoops(block, true)))],
];

/** Makes every scheduling decision for a target, and leaves only what a backend can print. */
export function schedule(
  lowered: LoopProgram,
  target: Target,
  observe?: LoopObserver,
): LoopProgram {
  let program = lowered;
  for (const [name, pass] of PASSES) {
    program = { inputs: program.inputs, body: pass(program, target) };
    observe?.(name, program);
  }
  return program;
}
