/** Tuples, objects and class instances, as lists of fields. */
import { Tensor } from "@ein/frontend";
import { isStaged } from "../staging/context.js";
import { isUnusable } from "../staging/unusable.js";

/** A tuple, object or instance, read by key. */
export type Fields = Readonly<Record<string, unknown>>;

/** A JavaScript array with more items than this is taken as data, and not as a tuple. */
export const LONGEST_TUPLE = 16;

/** Records are followed no deeper than this, since they may contain themselves. */
export const MOST_NESTING = 16;

/** The JavaScript arrays that were built by a method, such as `map` or `push`, and not as literals. */
export const lists: WeakSet<object> = new WeakSet();

/** Whether `value` is a typed array or a Tensor. */
export function isPacked(value: unknown): value is object {
  return ArrayBuffer.isView(value) || value instanceof Tensor;
}

/** Whether `value` is made of its fields, which a Map, a function or a staged value is not. */
export function isRecord(value: unknown): value is Fields {
  if (typeof value !== "object" || value === null) return false;
  if (isUnusable(value) || isStaged(value) || isPacked(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  const isLiteral = Array.isArray(value) || prototype === Object.prototype || prototype === null;
  return isLiteral || Object.keys(value).length > 0;
}

/** Whether two records have one class and the same keys. */
export function areAlike(a: Fields, b: Fields): boolean {
  const keys = Object.keys(a);
  return (
    Object.getPrototypeOf(a) === Object.getPrototypeOf(b) &&
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key))
  );
}

/** A record with the class and keys of `model`. No constructor runs. */
export function mapFields(model: Fields, field: (value: unknown, key: string) => unknown): Fields {
  const entries = Object.entries(model).map(([key, value]) => [key, field(value, key)]);
  const fields = Object.fromEntries(entries);
  if (!Array.isArray(model)) return Object.setPrototypeOf(fields, Object.getPrototypeOf(model));
  const items = Object.assign([], fields);
  if (lists.has(model)) lists.add(items);
  return items;
}

/** Whether `value` is staged or has a staged field. Only the start of a long array is searched. */
export function holdsStaged(value: unknown, seen: Set<unknown> = new Set()): boolean {
  if (!isRecord(value)) return isStaged(value);
  if (seen.has(value)) return false;
  seen.add(value);
  const fields = Array.isArray(value) ? value.slice(0, LONGEST_TUPLE) : Object.values(value);
  return fields.some((field) => holdsStaged(field, seen));
}
