import type { Block, LoopProgram } from "../loops/nodes.js";
import type { Target } from "../loops/target.js";
import { Narrower } from "../ranges/narrower.js";

/**
 * Drops the clamps, comparisons and checks that the ranges of the loops decide.
 *
 *   for i in 0..n - 1: a[max(min(i + 1, n - 1), 0)]   →   for i in 0..n - 1: a[i + 1]
 *
 * A load is then in range only where it stands, so no later pass may move one out of a loop.
 */
export function removeClamps(body: Block, _: Target, inputs: LoopProgram["inputs"]): Block {
  return new Narrower().program({ inputs, body });
}
