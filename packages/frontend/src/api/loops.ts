import { requireCount } from "../diagnostics/arguments.js";
import { traceFold, traceWhile } from "../trace/loops.js";
import type { Bool, Int } from "../types/scalars.js";
import type { Index, Lifted, Loose, Opaque, Plain } from "../types/staging.js";

/**
 * Applies `step` for `i = 0 … count − 1`, strictly in order. A number in `init` is a Float, so an
 * integer fold starts from `int(0)`. A count that is left out comes from the direct uses of `i`.
 *
 * @example
 * fold(0, (i, acc) => acc.mul(x).add(coefficients.get(i)));
 */
export function fold<T extends Plain>(
  init: T,
  step: NoInfer<(i: Int, acc: Lifted<T>) => Loose<Lifted<T>>>,
  count?: Index,
): Lifted<T>;
export function fold<T extends Opaque>(
  init: T,
  step: NoInfer<(i: Int, acc: T) => Loose<T>>,
  count?: Index,
): T;
export function fold(...args: unknown[]): unknown {
  const caller = { name: "fold", entry: fold };
  requireCount(caller, args.length, 2, 3);
  return traceFold(caller, args[0], args[1], args[2]);
}

/**
 * Applies `step` while `condition` holds. Inside a comprehension, each element stops by itself.
 *
 * @example
 * whileLoop(x, (y) => y.gt(1), (y) => y.div(2));
 */
export function whileLoop<T extends Plain>(
  init: T,
  condition: NoInfer<(state: Lifted<T>) => Bool>,
  step: NoInfer<(state: Lifted<T>) => Loose<Lifted<T>>>,
): Lifted<T>;
export function whileLoop<T extends Opaque>(
  init: T,
  condition: NoInfer<(state: T) => Bool>,
  step: NoInfer<(state: T) => Loose<T>>,
): T;
export function whileLoop(...args: unknown[]): unknown {
  const caller = { name: "whileLoop", entry: whileLoop };
  requireCount(caller, args.length, 3);
  return traceWhile(caller, args[0], args[1], args[2]);
}
