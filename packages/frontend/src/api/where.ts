import { requireCount } from "../diagnostics/arguments.js";
import { traceWhere } from "../trace/where.js";
import type { Bool } from "../types/scalars.js";
import type { Loose, Plain, Selected } from "../types/staging.js";

/**
 * `whenTrue` where `condition` holds, and otherwise `whenFalse`. They are scalars, vectors or
 * records of one type, and a number takes the dtype of the other side.
 *
 * @example
 * where(x.gt(0), x, 0);
 */
export function where<A extends Plain, B extends Plain>(
  condition: Bool | boolean,
  whenTrue: A & NoInfer<Loose<Selected<A, B>>>,
  whenFalse: B & NoInfer<Loose<Selected<A, B>>>,
): Selected<A, B>;
export function where<T extends object>(
  condition: Bool | boolean,
  whenTrue: T,
  whenFalse: NoInfer<Loose<T>>,
): T;
export function where<T extends object>(
  condition: Bool | boolean,
  whenTrue: NoInfer<Loose<T>>,
  whenFalse: T,
): T;
export function where(...args: unknown[]): unknown {
  const caller = { name: "where", entry: where };
  requireCount(caller, args.length, 3);
  return traceWhere(caller, args[0], args[1], args[2]);
}
