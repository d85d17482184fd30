/** The types of values, and the least type that holds two of them. */
import type { DType } from "@ein/frontend";
import { factsOf, rangeOf } from "../numbers/facts.js";
import { fits } from "../numbers/range.js";
import { isOperand, isVector } from "../staging/context.js";
import { describe, refusal } from "../staging/errors.js";
import { ein, type Operand, type Vector } from "../staging/frontend.js";
import { isUnusable, unusable } from "../staging/unusable.js";
import {
  areAlike,
  type Fields,
  isPacked,
  isRecord,
  LONGEST_TUPLE,
  MOST_NESTING,
} from "./records.js";

/** Stands where a value is never read, such as the result of a loop that has not yet returned. */
export const NOTHING: unique symbol = Symbol("nothing");

/** A number or boolean. An Int may be known not to be negative. */
export interface ScalarShape {
  readonly kind: "scalar";
  readonly dtype: DType;
  readonly trait?: "natural" | "mixed";
}

/** A type. What is `fixed`, such as a string or a function, exists only while the program is built. */
export type Shape =
  | ScalarShape
  | { readonly kind: "vector"; readonly element: Shape }
  | { readonly kind: "record"; readonly model: Fields; readonly fields: Record<string, Shape> }
  | { readonly kind: "fixed"; readonly value: unknown };

const EMPTY: Shape = { kind: "fixed", value: NOTHING };

function scalarShape(x: Operand): ScalarShape {
  const range = rangeOf(x);
  const dtype = typeof x === "number" ? "f64" : x.dtype;
  if (factsOf(x).isMixed) return { kind: "scalar", dtype: "f64", trait: "mixed" };
  if (dtype === "bool" || !range || !fits(range) || range.negativeZero) {
    return { kind: "scalar", dtype };
  }
  return { kind: "scalar", dtype: "i32", trait: range.lo >= 0 ? "natural" : undefined };
}

/** The type of `value`. A whole number is an Int until it is joined with something that is not. */
export function shapeOf(value: unknown, depth = 0): Shape {
  if (typeof value === "boolean") return { kind: "scalar", dtype: "bool" };
  if (isOperand(value)) return scalarShape(value);
  if (isPacked(value)) return shapeOf(ein.wrap(value));
  if (isVector(value)) return { kind: "vector", element: elementShape(value) };
  if (!isRecord(value) || depth > MOST_NESTING) return { kind: "fixed", value };
  const entries = Object.entries(value).map(([key, field]) => [key, shapeOf(field, depth + 1)]);
  const record: Shape = { kind: "record", model: value, fields: Object.fromEntries(entries) };
  if (!Array.isArray(value) || value.length <= LONGEST_TUPLE) return record;
  const element = itemShape(record);
  return element && isStorable(element) ? { kind: "vector", element } : { kind: "fixed", value };
}

/** The type of the elements of a vector. */
export function elementShape(vector: Vector): Shape {
  return shapeOf(vector.get(0));
}

/** The one type of the items of a vector or a tuple. */
export function itemShape(shape: Shape): Shape | undefined {
  if (shape.kind === "vector") return shape.element;
  if (shape.kind !== "record" || !Array.isArray(shape.model)) return undefined;
  return Object.values(shape.fields).reduce((a, b) => join(a, b, "an element"), EMPTY);
}

/** Whether every part of a value of this type can be in a vector. */
export function isStorable(shape: Shape): boolean {
  if (shape.kind === "record") return Object.values(shape.fields).every(isStorable);
  if (shape.kind === "vector") return isStorable(shape.element);
  return shape.kind === "scalar" && shape.trait !== "mixed";
}

/** What stands for `name` when it would have to be both `a` and `b`. */
function conflict(name: string, a: string, b: string): object {
  const cause = `${name} is ${a} on one staged path and ${a === b ? "a different one" : b} on another`;
  const fix =
    "Give it a value of one type on every path: numbers, booleans, arrays, or records whose " +
    "public fields hold those.";
  return unusable(refusal("type-mismatch", "the condition or loop", cause, fix));
}

function describeShape(shape: Shape): string {
  if (shape.kind === "scalar") return shape.dtype === "bool" ? "a boolean" : "a number";
  if (shape.kind === "vector") return "an array";
  return describe(shape.kind === "record" ? shape.model : shape.value);
}

function joinScalars(a: ScalarShape, b: ScalarShape): ScalarShape {
  if (a.dtype === b.dtype && a.trait === b.trait) return a;
  const isMixed = [a, b].some(({ dtype, trait }) => dtype === "bool" || trait === "mixed");
  const dtype = a.dtype === b.dtype ? a.dtype : "f64";
  const trait = isMixed ? "mixed" : undefined;
  return dtype === a.dtype && trait === a.trait ? a : { kind: "scalar", dtype, trait };
}

/** The least type that holds both. It is `a` itself if that does. `name` is for errors. */
export function join(a: Shape, b: Shape, name: string): Shape {
  if (b.kind === "fixed" && b.value === NOTHING) return a;
  if (a.kind === "fixed" && a.value === NOTHING) return b;
  if (a.kind === "fixed" && isUnusable(a.value)) return a;
  if (b.kind === "fixed" && isUnusable(b.value)) return b;
  if (a.kind === "fixed" && b.kind === "fixed" && a.value === b.value) return a;
  if (a.kind === "scalar" && b.kind === "scalar") return joinScalars(a, b);
  if (a.kind === "record" && b.kind === "record" && areAlike(a.model, b.model)) {
    const joined = Object.entries(a.fields).map(
      ([key, field]) => [key, join(field, b.fields[key], name ? `${name}.${key}` : key)] as const,
    );
    const isSame = joined.every(([key, field]) => field === a.fields[key]);
    return isSame ? a : { ...a, fields: Object.fromEntries(joined) };
  }
  const [x, y] = [itemShape(a), itemShape(b)];
  const element = x && y && join(x, y, `an element of ${name}`);
  if (element && isStorable(element)) {
    return a.kind === "vector" && element === a.element ? a : { kind: "vector", element };
  }
  return { kind: "fixed", value: conflict(name, describeShape(a), describeShape(b)) };
}
