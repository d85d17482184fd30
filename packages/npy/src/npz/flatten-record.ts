import { EinTypeError, LimitError, Tensor } from "@ein/core";
import { isArrayInput } from "@ein/core/internal";
import { describeKind, quote } from "../describe.js";

type Field = readonly [name: string, value: unknown];

const MAX_DEPTH = 64;

/** A zip archive has 16 bits for the length of a name, which ends in `.npy`. */
const MAX_NAME_BYTES = 0xffff - ".npy".length;

/**
 * Names every array and scalar in a record.
 *
 *   { x, fit: { w, b }, pair: [u, v] }   →   x, fit/w, fit/b, pair/0, pair/1
 *   [u, v]                               →   arr_0, arr_1
 */
export function flattenRecord(record: unknown): Map<string, unknown> {
  const leaves = new Map<string, unknown>();
  const visit = ([name, value]: Field, depth: number): void => {
    if (depth > MAX_DEPTH) throw tooDeepError(name);
    const fields = innerFields(value);
    if (fields) {
      for (const [key, field] of fields) visit([`${name}/${key}`, field], depth + 1);
      return;
    }
    requireName(name, leaves);
    leaves.set(name, value);
  };
  for (const field of outerFields(record)) visit(field, 1);
  return leaves;
}

function isPlainObject(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** At the top, `{ data, shape }` is a record too: SciPy's sparse matrices have both names. */
function outerFields(record: unknown): Field[] {
  if (Array.isArray(record)) return Array.from(record, (value, at) => [`arr_${at}`, value]);
  if (isPlainObject(record)) return Object.entries(record);
  throw new EinTypeError(
    "invalid-input",
    `writeNpz takes a plain object or a tuple, but got ${describeKind(record)}\n` +
      "Name the arrays, as in writeNpz({ x, y }), or write a single one with writeNpy.",
  );
}

function innerFields(value: unknown): Field[] | undefined {
  if (Array.isArray(value) && isTuple(value)) {
    return Array.from(value, (item, at) => [String(at), item]);
  }
  return isRecord(value) ? Object.entries(value) : undefined;
}

function isRecord(value: unknown): value is object {
  return isPlainObject(value) && !isArrayInput(value);
}

/** Whether a JavaScript array holds Tensors, records or scalars of several types, and so is not data. */
function isTuple(array: readonly unknown[]): boolean {
  const rows = new Set([array]);
  let scalarType: string | undefined;
  for (const row of rows) {
    for (const item of row) {
      const type = typeof item;
      if (type === "number" || type === "boolean" || type === "bigint") {
        scalarType ??= type;
        if (type !== scalarType) return true;
      } else if (Array.isArray(item)) rows.add(item);
      else if (item instanceof Tensor || isRecord(item)) return true;
      else if (item === undefined) return false;
    }
  }
  return false;
}

function requireName(name: string, taken: ReadonlyMap<string, unknown>): void {
  const refusal = (reason: string): EinTypeError =>
    new EinTypeError("invalid-entry-name", `the name ${quote(name)} ${reason}\nRename the field.`);
  if (taken.has(name)) throw refusal("belongs to two fields");
  // Python cuts a name at NUL, and UTF-8 has no lone surrogates.
  if (/[\0\p{Surrogate}]/u.test(name)) throw refusal("has a NUL or half of a surrogate pair");
  if (new TextEncoder().encode(name).length > MAX_NAME_BYTES) {
    throw refusal(`is longer than ${MAX_NAME_BYTES} bytes`);
  }
}

function tooDeepError(name: string): LimitError {
  return new LimitError(
    "record-too-deep",
    `the record at ${quote(name)} is nested more than ${MAX_DEPTH} deep, or contains itself\n` +
      "Flatten the record.",
  );
}
