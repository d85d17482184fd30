import { requireCount } from "../diagnostics/arguments.js";
import { traceScatter } from "../trace/combinations.js";
import { traceConcat } from "../trace/vectors.js";
import type { Int } from "../types/scalars.js";
import type { Loose } from "../types/staging.js";
import type { Indexed, Vec, VecWith } from "../types/vec.js";

/** What one index, or a tuple of them, addresses in a `Vec<T>`. */
type Target<T, At> = At extends readonly unknown[] ? Indexed<VecWith<T>, At> : T;

/** Joins vectors of one type, end to end. */
export function concat<T>(...vectors: Vec<T>[]): Vec<T>;
export function concat(...vectors: unknown[]): unknown {
  return traceConcat({ name: "concat", entry: concat }, vectors);
}

/**
 * A copy of `dest` with each `values[k]` combined into position `indices[k]` by `op`, which must be
 * associative and commutative. Without `op` the last write wins. Indices out of range are dropped.
 * A tuple of Ints as an index addresses several axes.
 *
 * @example
 * scatter(array(() => 0, bins), binOf, weights, (x, y) => x.add(y));
 */
export function scatter<T, At extends Int | readonly [Int, ...Int[]]>(
  dest: Vec<T>,
  indices: Vec<At>,
  values: NoInfer<Vec<Target<T, At>>>,
  op?: NoInfer<(old: Target<T, At>, value: Target<T, At>) => Loose<Target<T, At>>>,
): Vec<T>;
export function scatter(...args: unknown[]): unknown {
  const caller = { name: "scatter", entry: scatter };
  requireCount(caller, args.length, 3, 4);
  return traceScatter(caller, args[0], args[1], args[2], args[3]);
}
