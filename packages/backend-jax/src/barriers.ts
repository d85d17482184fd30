import type { Jax, JaxValue } from "./module.js";
import type { Step } from "./plan.js";

/** jax-js copies a shared part of an expression for each use, so it compiles large ones slowly. */
const LARGEST_TREE = 1200;

/** The most work worth repeating for each element that an operand is broadcast to. */
const LARGEST_REPEATED = 6;

/** The steps whose results should be stored, where jax-js would fuse them into their users. */
export function barriersOf(steps: readonly Step[]): ReadonlySet<number> {
  const stored = new Set<number>();
  const trees: number[] = [];
  const baseOf = (at: number): number => {
    const step = steps[at];
    return step.kind === "call" && step.isView ? baseOf(step.args[0]) : at;
  };
  const treeOf = (at: number): number => (stored.has(baseOf(at)) ? 1 : trees[baseOf(at)]);

  for (const step of steps) {
    if (step.kind !== "call") {
      trees.push(step.kind === "input" ? 1 : 0);
      continue;
    }
    for (const arg of step.args) {
      const base = steps[baseOf(arg)];
      const isRepeated = base.kind === "call" && base.length < step.length;
      if (treeOf(arg) > (isRepeated ? LARGEST_REPEATED : LARGEST_TREE)) stored.add(baseOf(arg));
    }
    trees.push(step.args.reduce((total, arg) => total + treeOf(arg), 1));
  }
  return stored;
}

/**
 * The same elements, which jax-js stores, as it does whatever is padded. Unlike a spare result, this
 * holds inside a caller's own `jit`, and in the backward pass too.
 */
export function barrier({ numpy: np }: Jax, x: JaxValue): JaxValue {
  const { shape, size } = x;
  return np
    .pad(x.reshape([size]), [[0, 1]])
    .slice([0, size])
    .reshape(shape);
}
