import { LIMITS, LimitError, Tensor } from "@ein/core";
import { type Caller, message } from "../diagnostics/caller.js";
import type { Layout, RecordLayout, TupleLayout } from "./layout.js";
import { Staged } from "./staged.js";

/** An object or tuple, read by key. */
export type Fields = Readonly<Record<string | number, unknown>>;

/** The prototype of a class instance, or `null` for a plain object from any realm. */
export function classOf(value: object): object | null {
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype && Object.getPrototypeOf(prototype) ? prototype : null;
}

/** Whether `value` is an object that is made of its fields, which a Promise or a Map is not. */
export function isRecord(value: unknown): value is Fields {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  if (value instanceof Staged || value instanceof Tensor || ArrayBuffer.isView(value)) return false;
  if (classOf(value) === null) return true;
  return Object.keys(value).length > 0;
}

/** The fields of `value` in the order of `layout`, or `undefined` if it has other fields. */
export function fieldsOf(
  value: unknown,
  layout: TupleLayout | RecordLayout,
): readonly unknown[] | undefined {
  if (layout.kind === "tuple") {
    return Array.isArray(value) && value.length === layout.fields.length ? value : undefined;
  }
  const fits =
    isRecord(value) &&
    Object.keys(value).length === layout.keys.length &&
    layout.keys.every((key) => Object.hasOwn(value, key));
  return fits ? layout.keys.map((key) => value[key]) : undefined;
}

/** The layout of a tuple or record, given how to find that of each field. */
export function compoundLayout(
  value: Fields | readonly unknown[],
  fieldLayout: (field: unknown, key: string | number) => Layout,
): TupleLayout | RecordLayout {
  if (!isRecord(value)) return { kind: "tuple", fields: Array.from(value, fieldLayout) };
  const keys = Object.keys(value);
  const fields = keys.map((key) => fieldLayout(value[key], key));
  return { kind: "record", prototype: classOf(value), keys, fields };
}

/** The tuple or plain object with these fields. A key such as `__proto__` stays a field. */
export function assemble(layout: TupleLayout | RecordLayout, fields: unknown[]): object {
  if (layout.kind === "tuple") return fields;
  return Object.fromEntries(layout.keys.map((key, at) => [key, fields[at]]));
}

/** Stops a walk over records that contain themselves. */
export function requireShallow(caller: Caller, depth: number): void {
  if (depth <= LIMITS.nesting) return;
  const cause = `records are nested more than ${LIMITS.nesting} deep`;
  const fix = "Flatten the record, and check that it does not contain itself.";
  throw new LimitError("record-too-deep", message(caller, cause, fix));
}
