/** Remembers which reads may be out of range, so that `a[i] ?? 0` means what it does in JavaScript. */
import type { Scalar } from "../staging/frontend.js";

const tests = new WeakMap<object, () => Scalar>();

/** Notes the condition under which JavaScript would have found the element `value`. */
export function notePresence(value: unknown, isPresent: () => Scalar): void {
  if (value instanceof Object) tests.set(value, isPresent);
}

/** The condition under which `value` is not `undefined`, if it is a read that may be. */
export function presenceOf(value: unknown): Scalar | undefined {
  return value instanceof Object ? tests.get(value)?.() : undefined;
}

/** Whether `value` has such a condition. */
export function mayBeAbsent(value: unknown): boolean {
  return value instanceof Object && tests.has(value);
}
