/** From the values that users hold to lists of IR leaves. */

import { build, type DType, type Expr, Tensor } from "@ein/core";
import { naturalDType } from "@ein/core/internal";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { describe, typeName } from "../diagnostics/describe.js";
import { fieldPath, isSameLayout, type Layout, leafTypes, pathTo, plainLayout } from "./layout.js";
import { isLiteral, requireExactly } from "./literals.js";
import { classOf, compoundLayout, fieldsOf, isRecord, requireShallow } from "./records.js";
import { Staged } from "./staged.js";

/** A staged value of any type, taken apart. */
export interface Flat {
  readonly layout: Layout;
  readonly leaves: readonly Expr[];
}

/** Takes apart a value of any type. `what` names it in errors, as "the result of the callback". */
export function flatten(caller: Caller, what: string, value: unknown): Flat {
  const layout = layoutOf(caller, what, value);
  return { layout, leaves: conform(caller, what, value, layout) };
}

/** The type of `value`. A literal takes the dtype of the staged value at its place in `beside`. */
export function layoutOf(caller: Caller, what: string, value: unknown, beside?: unknown): Layout {
  const visit = (part: unknown, other: unknown, path: string, depth: number): Layout => {
    if (part instanceof Staged) return part.layout;
    if (isLiteral(part)) {
      return other instanceof Staged ? other.layout : plainLayout(naturalDType(part));
    }
    if (!Array.isArray(part) && !isRecord(part)) throw notStaged(caller, placeIn(what, path), part);
    requireShallow(caller, depth);
    return compoundLayout(part, (field, key) =>
      visit(
        field,
        other instanceof Staged ? undefined : Object(other)[key],
        pathTo(path, key),
        depth + 1,
      ),
    );
  };
  return visit(value, beside, "", 0);
}

/** The leaves of a value that must have the type `layout`. Literals take their dtypes from it. */
export function conform(caller: Caller, what: string, value: unknown, layout: Layout): Expr[] {
  const visit = (part: unknown, expected: Layout, path: string): readonly Expr[] => {
    const place = placeIn(what, path);
    if (expected.kind === "scalar") return [conformScalar(caller, place, part, expected.dtype)];
    if (expected.kind === "vec") {
      const leaves = part instanceof Staged && arrange(part.layout, part.leaves(caller), expected);
      if (leaves) return leaves;
      throw mismatch(caller, place, part, expected);
    }
    const fields = fieldsOf(part, expected);
    if (!fields || (expected.kind === "record" && classOf(Object(part)) !== expected.prototype)) {
      throw mismatch(caller, place, part, expected);
    }
    return expected.fields.flatMap((field, at) =>
      visit(fields[at], field, fieldPath(path, expected, at)),
    );
  };
  return [...visit(value, layout, "")];
}

/** The IR of a value that must be a scalar of `dtype`. */
export function conformScalar(caller: Caller, what: string, value: unknown, dtype: DType): Expr {
  if (isLiteral(value)) return build.constant(dtype, requireExactly(caller, what, value, dtype));
  if (value instanceof Staged && value.layout.kind === "scalar" && value.layout.dtype === dtype) {
    return value.leaves(caller)[0];
  }
  throw mismatch(caller, what, value, plainLayout(dtype));
}

/** `leaves` in the order of `to`, if `from` is that type with its fields in any order. */
function arrange(from: Layout, leaves: readonly Expr[], to: Layout): readonly Expr[] | undefined {
  if (isSameLayout(from, to)) return leaves;
  if (from.kind === "vec" && to.kind === "vec") return arrange(from.element, leaves, to.element);
  if (!("fields" in from && "fields" in to) || from.kind !== to.kind) return undefined;
  if (from.fields.length !== to.fields.length) return undefined;

  const areRecords = from.kind === "record" && to.kind === "record";
  if (areRecords && from.prototype !== to.prototype) return undefined;
  const rest = [...leaves];
  const parts = from.fields.map((field) => rest.splice(0, leafTypes(field).length));
  const arranged = to.fields.map((field, at) => {
    const source = areRecords ? from.keys.indexOf(to.keys[at]) : at;
    return source < 0 ? undefined : arrange(from.fields[source], parts[source], field);
  });
  return arranged.every((part) => part !== undefined) ? arranged.flat() : undefined;
}

/** Names a part of a value, as "field x of the result". */
export function placeIn(what: string, path: string): string {
  return path ? `field ${path} of ${what}` : what;
}

const WRAP_FIX = "Bring data into a program with wrap(data).";

const CONVERSIONS: Readonly<Record<DType, string>> = {
  f64: "x.float()",
  f32: "x.float32()",
  i32: "x.int()",
  i64: "x.int64()",
  bool: "x.ne(0)",
};

function notStaged(caller: Caller, what: string, value: unknown): Error {
  const cause = `${what} is ${describe(value)}, which is not a staged value`;
  return typeError(caller, "not-staged", cause, fixForUnstaged(value));
}

function fixForUnstaged(value: unknown): string {
  if (value === undefined) {
    return "Pass a value. A callback with braces needs a return, and a Vec is read with v.get(i).";
  }
  if (value instanceof Tensor || ArrayBuffer.isView(value)) return WRAP_FIX;
  if (typeof value === "function")
    return "Call it. To reduce over an index, use sum, minOf or maxOf.";
  if (value instanceof Promise) return "Callbacks build the program at once, so drop the async.";
  return "Use numbers, booleans, staged values, or tuples, objects and class instances of them.";
}

/** The error for a value that does not have the type `expected`. */
function mismatch(caller: Caller, what: string, value: unknown, expected: Layout): Error {
  const isData = Array.isArray(value) || isRecord(value) || isLiteral(value);
  if (!isData && !(value instanceof Staged)) return notStaged(caller, what, value);
  const cause = `${what} must be ${typeName(expected)}, but is ${describe(value)}`;
  return typeError(caller, "type-mismatch", cause, fixForMismatch(value, expected));
}

function fixForMismatch(value: unknown, expected: Layout): string {
  if (expected.kind === "vec" && Array.isArray(value)) return WRAP_FIX;
  if (expected.kind !== "scalar" || !(value instanceof Staged)) {
    return "Pass a value with the same dtypes, ranks and fields.";
  }
  if (value.layout.kind !== "scalar") {
    return "Nothing broadcasts. Work on the elements: array((i) => … v.get(i) …).";
  }
  const convert = `There is no promotion. Convert with ${CONVERSIONS[expected.dtype]}.`;
  const dtypes = [value.layout.dtype, expected.dtype];
  const mixesIntAndFloat = dtypes.includes("f64") && dtypes.includes("i32");
  return mixesIntAndFloat ? `${convert} A number alone is a Float, and int(3) is an Int.` : convert;
}
