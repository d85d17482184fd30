import { apply } from "../calls/apply.js";
import { foldOver } from "../calls/callbacks.js";
import { repeat } from "../control/loops.js";
import { type Callback, ein } from "../staging/frontend.js";
import { builder } from "./entry.js";
import type { Carried, Data } from "./types.js";

/** The type of `fold`. */
interface Fold {
  <T extends Data>(
    init: T,
    step: NoInfer<(i: number, acc: Carried<T>) => Carried<T>>,
    count?: number,
  ): Carried<T>;
  <T>(init: T, step: NoInfer<(i: number, acc: T) => T>, count?: number): T;
}

/** The type of `whileLoop`. */
interface WhileLoop {
  <T extends Data>(
    init: T,
    condition: NoInfer<(state: Carried<T>) => unknown>,
    step: NoInfer<(state: Carried<T>) => Carried<T>>,
  ): Carried<T>;
  <T>(init: T, condition: NoInfer<(state: T) => unknown>, step: NoInfer<(state: T) => T>): T;
}

/**
 * Applies `step` for `i = 0 … count − 1`, strictly in order. Unlike a `for` loop, it can take its
 * count from the direct uses of `i`.
 *
 * @example
 * fold(0, (i, acc) => acc * x + coefficients[i]);
 */
export const fold: Fold = builder("fold", (...args) => {
  const [init, step, count] = args;
  if (typeof step !== "function" || args.length > 3) return ein.fold(...args);
  return foldOver(init, count, step as Callback, (i, acc) => apply(step, undefined, [i, acc]));
});

/** Applies `step` while `condition` is truthy: a `while` loop as an expression. */
export const whileLoop: WhileLoop = builder("whileLoop", (...args) => {
  const [init, condition, step] = args;
  if (typeof condition !== "function" || typeof step !== "function") return ein.whileLoop(...args);
  let state = init;
  const set = ([value]: readonly unknown[]): undefined => {
    state = value;
  };
  repeat({
    id: 1,
    test: () => apply(condition, undefined, [state]),
    body: () => set([apply(step, undefined, [state])]),
    variables: { names: ["state"], get: () => [state], set },
  });
  return state;
});
