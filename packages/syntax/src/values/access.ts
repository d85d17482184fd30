/** `a[i]`, `a.length` and destructuring. */
import { asIndex, lengthOf, noteRead, requireNumber, toInt } from "../numbers/indices.js";
import { at, isStaged, isVector } from "../staging/context.js";
import { describe, refusal } from "../staging/errors.js";
import type { Operand, Scalar, Vector } from "../staging/frontend.js";
import { isTracing } from "../staging/trace.js";
import { notePresence, presenceOf } from "./presence.js";
import { type Fields, isRecord, mapFields } from "./records.js";
import { isArray, readItem, toVector } from "./tuples.js";

/** `target[key]` for an array of any kind, at the current site. */
export function read(target: unknown, key: unknown, isGuarded = false): unknown {
  const position = requireNumber("the read", "an index", key);
  if (typeof position === "number" && !Number.isInteger(position)) {
    const cause = `the index ${position} is not a whole number`;
    throw refusal("not-an-integer", "the read", cause, "Round it, as with Math.floor.");
  }
  const index = toInt(position);
  const isTuple = Array.isArray(target);
  const vector = isTuple ? undefined : toVector(target);
  let element: unknown;
  if (!vector) element = readItem(target as unknown[], isGuarded ? index.add(0) : index);
  // A guarded read gives its index a size only if no other read does. Adding 0 hides the inner one.
  else if (isGuarded) element = vector.getOr(index, vector.get(index.add(0)));
  else element = vector.get(index);
  if (vector && !isGuarded) noteRead(position, vector);
  // An item of a tuple may be a value that is also known by other names.
  if (!isTuple || !target.includes(element)) {
    notePresence(element, () => {
      const size: Operand = vector ? vector.size() : (target as unknown[]).length;
      const isInside = index.ge(0).and(index.lt(size));
      return presenceOf(target)?.and(isInside) ?? isInside;
    });
  }
  return element;
}

/** `target[key]`. A read that `isGuarded` stands before `??`, so it expects to be out of range. */
export function index(site: string, target: unknown, key: unknown, isGuarded?: boolean): unknown {
  if (!isStaged(key) && (!isVector(target) || typeof key !== "number")) {
    return key === "length" ? length(target) : (target as Fields)[key as string];
  }
  return at(site, () => {
    if (isArray(target)) return read(target, key, isGuarded);
    const cause = `${describe(target)} is read by a staged index`;
    throw refusal("cannot-stage", "the read", cause, "Keep the values in an array.");
  });
}

/** `target.length` */
export function length(target: unknown): unknown {
  return isVector(target) ? lengthOf(target) : (target as Fields).length;
}

/** Calls `f` with each element of `vector` and its position, as `map` would. */
export function elementAt(vector: Vector, position: unknown): [unknown, Scalar] {
  const index = asIndex(position, lengthOf(vector));
  return [vector.get(index), index];
}

/**
 * What a destructuring pattern reads: a list for an array pattern, in which "rest" is `...`, and an
 * object for an object pattern. `0` is a part that is not taken apart further.
 */
export type Pattern = 0 | "rest" | readonly Pattern[] | { readonly [key: string]: Pattern };

/** A stand-in for `value` that JavaScript's own destructuring can take apart by `pattern`. */
export function unpack(site: string, pattern: Pattern, value: unknown): unknown {
  if (typeof pattern !== "object") return value;
  const parts = pattern as Readonly<Record<string, Pattern>>;
  if (isVector(value)) {
    if (Array.isArray(pattern) && pattern.includes("rest")) {
      const cause = "a rest element takes the tail of a staged array";
      throw at(site, () => refusal("cannot-stage", "the pattern", cause, "Use v.slice(start)."));
    }
    const entries = Object.entries(parts).map(([key, part]) => [
      key,
      unpack(site, part, index(site, value, key === "length" ? key : Number(key))),
    ]);
    return Object.assign(Array.isArray(pattern) ? [] : {}, Object.fromEntries(entries));
  }
  if (!isTracing() || !isRecord(value)) return value;
  const inner = new Map<string, unknown>();
  for (const key of Object.keys(parts).filter((key) => typeof parts[key] === "object")) {
    const field = value[key];
    const unpacked = unpack(site, parts[key], field);
    if (unpacked !== field) inner.set(key, unpacked);
  }
  return inner.size === 0 ? value : mapFields(value, (field, key) => inner.get(key) ?? field);
}
