/** Remembers which reads may be out of range, so that `a[i] ?? 0` means what it does in JavaScript. */
import { factsOf, floatOf, withFacts } from "../numbers/facts.js";
import { isScalar, isVector } from "../staging/context.js";
import { ein, type Scalar } from "../staging/frontend.js";
import { isRecord, mapFields } from "./records.js";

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

/** The same value as a new object, since the old one may be known by other names. */
function copyOf(value: unknown): unknown {
  if (typeof value === "number") return floatOf(value);
  if (typeof value === "boolean") return ein.bool(value);
  if (isRecord(value)) return mapFields(value, (field) => field);
  // The choice is optimised away.
  if (isScalar(value)) return withFacts(ein.bool(true).where(value, value), factsOf(value));
  return isVector(value) ? ein.bool(true).where<unknown>(value, value) : undefined;
}

/** `part`, which is `undefined` wherever `whole` is, as in `whole?.part`. */
export function absentWith(whole: unknown, part: unknown): unknown {
  const isPresent = whole instanceof Object && tests.get(whole);
  const copy = isPresent && copyOf(part);
  if (!copy) return part;
  notePresence(copy, () => isPresent().and(presenceOf(part) ?? true));
  return copy;
}
