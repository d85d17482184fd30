/** Lets JavaScript arrays be read by a staged index. */
import { compare } from "../numbers/logic.js";
import { isVector } from "../staging/context.js";
import { describe, refusal } from "../staging/errors.js";
import { ein, type Scalar, type Vector } from "../staging/frontend.js";
import { current } from "../staging/trace.js";
import { requireUsable } from "../staging/unusable.js";
import { isFresh } from "../staging/writes.js";
import { choose } from "./choose.js";
import { areAlike, type Fields, isPacked, isRecord, mapFields } from "./records.js";

/** Whether `value` is an array of any kind. */
export function isArray(value: unknown): boolean {
  return isVector(value) || isPacked(value) || Array.isArray(value);
}

/** Whether `items` holds plain numbers or plain booleans, at any depth. */
export function isData(items: readonly unknown[]): boolean {
  const leaves = items.flat(Infinity);
  const type = typeof leaves[0];
  if (leaves.length === 0 || leaves.every((leaf) => ArrayBuffer.isView(leaf))) return true;
  return (type === "number" || type === "boolean") && leaves.every((leaf) => typeof leaf === type);
}

/** The item at `index`, by halving. */
function pick(items: readonly unknown[], index: Scalar, from: number, to: number): unknown {
  if (to - from === 1) return items[from];
  const middle = (from + to) >> 1;
  const [earlier, later] = [pick(items, index, from, middle), pick(items, index, middle, to)];
  return choose(compare("lt", index, middle), earlier, later, "an element");
}

/** The item at the Int `index`, clamped. A list of records is read one column at a time. */
export function readItem(items: readonly unknown[], index: Scalar): unknown {
  if (current.trace?.wrapped.has(items) || isData(items)) return toVector(items).get(index);
  // Only a read of a vector gives an index its size.
  ein.array(() => 0, items.length).get(index);
  const [first] = items;
  if (!isRecord(first) || !items.every((item) => isRecord(item) && areAlike(first, item))) {
    return pick(items, index, 0, items.length);
  }
  if (items.every((item) => item === first)) return first;
  const column = (key: string): unknown[] => items.map((item) => (item as Fields)[key]);
  return mapFields(first, (_, key) => readItem(column(key), index));
}

/** An array of any kind, as a vector. */
export function toVector(value: unknown): Vector {
  if (isVector(value)) return value;
  requireUsable(value);
  if (!Array.isArray(value) && !isPacked(value)) {
    const cause = `an array is needed, but the value is ${describe(value)}`;
    throw refusal("type-mismatch", "the call", cause, "Pass an array, or build one with array(f).");
  }
  if (Array.isArray(value) && !isData(value)) {
    return ein.array((i: Scalar) => readItem(value, i), value.length);
  }
  const known = current.trace?.wrapped.get(value);
  if (known) return known;
  // `wrap` does not copy a typed array, and the code that made this one may go on to change it.
  const isLocal = ArrayBuffer.isView(value) && isFresh(value);
  const vector = ein.wrap(isLocal ? (value as Float64Array).slice() : value) as Vector;
  current.trace?.wrapped.set(value, vector);
  return vector;
}
