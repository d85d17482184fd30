import type { Block, LoopProgram } from "../loops/nodes.js";
import { replaceStatements } from "../loops/replace-statements.js";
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

/** Gives a new body for a program with these inputs, or for one of its kernels. */
type Pass = (block: Block, target: Target, inputs: LoopProgram["inputs"]) => Block;

/** Sees the loops after each pass. */
export type LoopObserver = (pass: string, loops: LoopProgram) => void;

const simplify: Pass = (block) => simplifyLoops(block, false);
const tidy: Pass = (block) => dropDeadCode(simplifyLoops(block, false));
const finish: Pass = (block) => dropDeadCode(simplifyLoops(block, true));

/** These see the whole program, and end by cutting kernels out of it. */
const SHAPING: readonly Pass[] = [
  simplify,
  removeClamps,
  tidy,
  unrollSmallMaps,
  blockLoops,
  stageSequentialLoops,
  tidy,
  splitBoundaries,
  legalise,
  tidy,
  vectorise,
  tidy,
  parallelise,
  hoistAllocations,
];

/** These run on each kernel, and on what is left of the program. */
const FINISHING: readonly Pass[] = [compensateSums, splitAddresses, inlineMaths, finish];

function mapKernels(block: Block, change: (body: Block) => Block): Block {
  return replaceStatements(block, (builder, launch) => {
    if (launch.kind !== "launch") return false;
    builder.emit({ ...launch, kernel: { ...launch.kernel, body: change(launch.kernel.body) } });
    return true;
  });
}

/** Makes every scheduling decision for a target, and leaves only what a backend can print. */
export function schedule(
  { inputs, body: lowered }: LoopProgram,
  target: Target,
  observe?: LoopObserver,
): LoopProgram {
  let body = lowered;
  for (const pass of [...SHAPING, ...FINISHING]) {
    const run = (block: Block): Block => pass(block, target, inputs);
    body = run(FINISHING.includes(pass) ? mapKernels(body, run) : body);
    observe?.(pass.name, { inputs, body });
  }
  return { inputs, body };
}
