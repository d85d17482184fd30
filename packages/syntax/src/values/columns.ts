/**
 * An array of records is passed as a record of arrays, and only a declared type says which of the
 * two is meant. TypeScript accepts the call without one, and `points.length` would be `undefined`.
 */
import { at, isVector } from "../staging/context.js";
import { describe, refusal } from "../staging/errors.js";
import { isRecord } from "./records.js";

const candidates = new WeakSet<object>();

function isColumns(value: unknown): value is object {
  if (!isRecord(value)) return false;
  const fields = Object.values(value);
  return fields.length > 0 && fields.every((field) => isVector(field) || isColumns(field));
}

/** Notes an input, if it is an object that holds only arrays. */
export function noteColumns(input: unknown): void {
  if (!Array.isArray(input) && isColumns(input)) candidates.add(input);
}

/** Refuses to take such an input for an array, by reading a `key` that only an array has. */
export function requireNotColumns(site: string, target: unknown, key: PropertyKey): void {
  if (!candidates.has(target as object) || key in (target as object)) return;
  const cause = `an input is used as an array, but it is ${describe(target)} of arrays`;
  const fix = "For an array of records, declare its type: jit([t.vec({ x: t.float, … })], f).";
  throw at(site, () => refusal("type-mismatch", "the read", cause, fix));
}
