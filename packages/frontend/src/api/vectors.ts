import { requireCount } from "../diagnostics/arguments.js";
import { traceScatter } from "../trace/combinations.js";
import { traceConcat } from "../trace/vectors.js";
import type { Int } from "../types/scalars.js";
import type { Loose } from "../types/staging.js";
import type { Indexed, Vec, VecWith } from "../types/vec.js";

/** Joins vectors of one type, end to end. */
export function concat<T>(...vectors: Vec<T>[]): Vec<T>;
export function concat(...vectors: unknown[]): unknown {
  return traceConcat({ name: "concat", entry: concat }, vectors);
}

/**
 * A copy of `dest` with each `values[k]` combined into position `indices[k]` by `op`, which must be
 * associative and commutative. Without `op` the last write wins. Indices out of range are dropped.
 *
 * @example
 * scatter(array(() => 0, bins), binOf, weights, (x, y) => x.add(y));
 */
export function scatter<T>(
  dest: Vec<T>,
  indices: Vec<Int>,
  values: NoInfer<Vec<T>>,
  op?: NoInfer<(old: T, value: T) => Loose<T>>,
): Vec<T>;
/** With tuples as indices, each value goes to a position on several axes. */
export function scatter<T, Keys extends readonly [Int, ...Int[]], E = Indexed<VecWith<T>, Keys>>(
  dest: Vec<T>,
  indices: Vec<Keys>,
  values: NoInfer<Vec<E>>,
  op?: NoInfer<(old: E, value: E) => Loose<E>>,
): Vec<T>;
export function scatter(...args: unknown[]): unknown {
  const caller = { name: "scatter", entry: scatter };
  requireCount(caller, args.length, 3, 4);
  return traceScatter(caller, args[0], args[1], args[2], args[3]);
}
