/** Makes staged arrays into something that JavaScript's own destructuring can take apart. */
import { at, isVector } from "../staging/context.js";
import { refusal } from "../staging/errors.js";
import type { Vector } from "../staging/frontend.js";
import { isTracing } from "../staging/trace.js";
import { index } from "../values/access.js";
import { isRecord, mapFields } from "../values/records.js";
import { logical } from "./branches.js";
import type { Variables } from "./jumps.js";

/**
 * What a destructuring pattern reads: a list for an array pattern, in which "rest" is `...`, and an
 * object for an object pattern. `0` is a part that is not taken apart further, and "default" is
 * such an element with a default.
 */
export type Pattern = 0 | "rest" | "default" | readonly Pattern[] | Parts;

type Parts = { readonly [key: string]: Pattern };

/** An element with a default reads as `undefined` and waits here, so that the default runs next. */
let withheld: unknown;

/** The value of an element whose default is `fallback`. */
export function defaulted(site: string, fallback: () => unknown, variables?: Variables): unknown {
  const element = withheld;
  withheld = undefined;
  return logical(site, "??", element, fallback, variables);
}

function unpackVector(site: string, parts: Parts, vector: Vector): object {
  if (Object.values(parts).includes("rest")) {
    const cause = "a rest element takes the tail of a staged array";
    throw at(site, () => refusal("cannot-stage", "the pattern", cause, "Use v.slice(start)."));
  }
  const items = Array.isArray(parts) ? [] : {};
  for (const [key, part] of Object.entries(parts)) {
    const item = unpack(site, part, index(site, vector, key === "length" ? key : Number(key)));
    const withhold = (): undefined => {
      withheld = item;
    };
    const property = part === "default" ? { get: withhold } : { value: item };
    Object.defineProperty(items, key, { ...property, enumerable: true });
  }
  return items;
}

/** A stand-in for `value`, ready for `pattern`. */
export function unpack(site: string, pattern: Pattern, value: unknown): unknown {
  if (typeof pattern !== "object") return value;
  const parts = pattern as Parts;
  if (isVector(value)) return unpackVector(site, parts, value);
  if (!isTracing() || !isRecord(value)) return value;
  const inner = new Map<string, unknown>();
  for (const key of Object.keys(parts).filter((key) => typeof parts[key] === "object")) {
    const field = value[key];
    const unpacked = unpack(site, parts[key], field);
    if (unpacked !== field) inner.set(key, unpacked);
  }
  return inner.size === 0 ? value : mapFields(value, (field, key) => inner.get(key) ?? field);
}
