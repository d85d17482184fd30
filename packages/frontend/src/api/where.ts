import { requireCount } from "../diagnostics/arguments.js";
import { traceWhere } from "../trace/where.js";
import type { Bool, Numeric } from "../types/scalars.js";
import type { Compatible, Loose, Opaque, Plain, Selected } from "../types/staging.js";

/**
 * `whenTrue` where `condition` holds, and otherwise `whenFalse`. They are scalars, vectors or
 * records of one type, and a number takes the dtype of the other side.
 *
 * @example
 * where(x.gt(0), x, 0);
 */
export function where<A extends Plain, B extends Plain>(
  condition: Bool | boolean,
  whenTrue: A,
  whenFalse: B & NoInfer<Compatible<A, B>>,
): Selected<A, B>;
export function where<T extends Opaque>(
  condition: Bool | boolean,
  whenTrue: T,
  whenFalse: NoInfer<Loose<T>>,
): T;
export function where<T extends Numeric<T>>(
  condition: Bool | boolean,
  whenTrue: T | number,
  whenFalse: T | number,
): T;
export function where(...args: unknown[]): unknown {
  const caller = { name: "where", entry: where };
  requireCount(caller, args.length, 3);
  return traceWhere(caller, args[0], args[1], args[2]);
}
