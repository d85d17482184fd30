/** `a[i]`, `a.length` and `i in a`. */
import { asIndex, lengthOf, noteRead, requireNumber, toInt } from "../numbers/indices.js";
import type { Truth } from "../numbers/logic.js";
import { at, isOperand, isStaged, isVector } from "../staging/context.js";
import { describe, refusal } from "../staging/errors.js";
import type { Scalar, Vector } from "../staging/frontend.js";
import { requireNotColumns } from "./columns.js";
import { notePresence, presenceOf } from "./presence.js";
import type { Fields } from "./records.js";
import { isArray, readItem, toVector } from "./tuples.js";

function isInside(index: Scalar, array: unknown): Scalar {
  const size = Array.isArray(array) ? array.length : toVector(array).size();
  return index.ge(0).and(index.lt(size));
}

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
      const isFound = isInside(index, vector ?? target);
      return presenceOf(target)?.and(isFound) ?? isFound;
    });
  }
  return element;
}

function notAnArray(target: unknown): Error {
  const cause = `${describe(target)} is read by a staged index`;
  return refusal("cannot-stage", "the read", cause, "Keep the values in an array.");
}

/** `target[key]`. A read that `isGuarded` stands before `??`, so it expects to be out of range. */
export function index(site: string, target: unknown, key: unknown, isGuarded?: boolean): unknown {
  if (isOperand(key)) requireNotColumns(site, target, 0);
  if (!isStaged(key) && (!isVector(target) || typeof key !== "number")) {
    return key === "length" ? length(site, target) : (target as Fields)[key as string];
  }
  return at(site, () => {
    if (!isArray(target)) throw notAnArray(target);
    return read(target, key, isGuarded);
  });
}

/** `target.length` */
export function length(site: string, target: unknown): unknown {
  requireNotColumns(site, target, "length");
  return isVector(target) ? lengthOf(target) : (target as Fields).length;
}

/** `key in target` */
export function has(site: string, key: unknown, target: unknown): Truth {
  if (!isStaged(key) && (!isVector(target) || typeof key !== "number")) {
    return (key as PropertyKey) in (isVector(target) ? [] : (target as object));
  }
  return at(site, () => {
    if (!isArray(target)) throw notAnArray(target);
    return isInside(toInt(requireNumber("in", "an index", key)), target);
  });
}

/** The element of `vector` at a step of a loop over it, and that step as a number. */
export function elementAt(vector: Vector, position: unknown): [unknown, Scalar] {
  const index = asIndex(position, lengthOf(vector));
  return [vector.get(index), index];
}
