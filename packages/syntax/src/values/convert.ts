/** Gives values the exact types that the frontend asks for, since it never promotes. */
import { floatOf, intOf } from "../numbers/facts.js";
import { ein, type Operand, type Scalar, type Vector } from "../staging/frontend.js";
import { requireUsable } from "../staging/unusable.js";
import { fresh, isFresh } from "../staging/writes.js";
import { type Fields, isPacked, isRecord, lists, MOST_NESTING, mapFields } from "./records.js";
import {
  elementShape,
  isStorable,
  itemShape,
  NOTHING,
  type ScalarShape,
  type Shape,
  shapeOf,
} from "./shape.js";
import { isData, toVector } from "./tuples.js";

function convertScalar(value: unknown, { dtype }: ScalarShape): unknown {
  if (dtype === "bool") return value === NOTHING ? false : value;
  const x = (value === NOTHING ? 0 : typeof value === "boolean" ? Number(value) : value) as Operand;
  if (dtype === "i32") return intOf(x);
  if (dtype === "f64") return floatOf(x);
  return typeof x === "number" ? (dtype === "f32" ? ein.float32(x) : BigInt(x)) : (x as Scalar);
}

function hasDTypes(from: Shape, to: Shape): boolean {
  if (from.kind === "scalar") return to.kind === "scalar" && from.dtype === to.dtype;
  if (from.kind === "vector") return to.kind === "vector" && hasDTypes(from.element, to.element);
  if (from.kind !== "record" || to.kind !== "record") return false;
  return Object.keys(from.fields).every((key) => hasDTypes(from.fields[key], to.fields[key]));
}

/** An array as a vector of `element`, a type that holds its own elements. */
export function convertVector(value: unknown, element: Shape): Vector {
  if (value === NOTHING || (Array.isArray(value) && value.length === 0)) {
    return ein.array(() => convert(NOTHING, element), 0);
  }
  const vector = toVector(value);
  return hasDTypes(elementShape(vector), element) ? vector : vector.map((x) => convert(x, element));
}

/** `value` as a value of the type `shape`, which holds its own. `NOTHING` becomes zeros. */
export function convert(value: unknown, shape: Shape): unknown {
  switch (shape.kind) {
    case "scalar":
      return convertScalar(value, shape);
    case "vector":
      return convertVector(value, shape.element);
    case "record":
      return mapFields(shape.model, (_, key) => convert(fieldOf(value, key), shape.fields[key]));
    case "fixed":
      requireUsable(shape.value);
      return shape.value;
  }
}

/** A field of a record, or of `NOTHING`. */
export function fieldOf(record: unknown, key: string): unknown {
  return record === NOTHING ? NOTHING : (record as Fields)[key];
}

/** Whether the items of a list have one type that a vector can hold. */
function isUniform(items: readonly unknown[]): boolean {
  const item = itemShape(shapeOf(items));
  return items.length === 0 || (item !== undefined && isStorable(item));
}

/**
 * The result of a callback. As in TypeScript's eyes, an array literal in it is a tuple, while
 * captured data and the arrays that methods build are vectors.
 */
export function toResult(value: unknown, depth = 0): unknown {
  requireUsable(value);
  if (isPacked(value)) return toVector(value);
  if (!isRecord(value) || depth > MOST_NESTING) return value;
  if (Array.isArray(value) && !isFresh(value) && isData(value)) return toVector(value);
  const result = fresh(mapFields(value, (field) => toResult(field, depth + 1)));
  return Array.isArray(result) && lists.has(result) && isUniform(result)
    ? toVector(result)
    : result;
}
