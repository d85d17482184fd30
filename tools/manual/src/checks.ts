/** What an instrumented block calls. */
import assert from "node:assert/strict";

/** A result as a comment writes it: Tensors and typed arrays become nested arrays. */
function plain(found: unknown): unknown {
  if (typeof found !== "object" || found === null) return found;
  if ("toArray" in found && typeof found.toArray === "function") return found.toArray();
  if (Symbol.iterator in found) return Array.from(found as Iterable<unknown>, plain);
  return Object.fromEntries(Object.entries(found).map(([key, field]) => [key, plain(field)]));
}

/** `found`, with each number that is within the tolerance replaced by the expected one. */
function snap(found: unknown, expected: unknown, tolerance: number): unknown {
  if (typeof found === "number" && typeof expected === "number") {
    return Math.abs(found - expected) <= tolerance ? expected : found;
  }
  if (typeof found !== "object" || found === null) return found;
  const part = (item: unknown, key: number | string): unknown =>
    snap(item, Reflect.get(Object(expected), key), tolerance);
  if (Array.isArray(found)) return found.map(part);
  return Object.fromEntries(Object.entries(found).map(([key, item]) => [key, part(item, key)]));
}

/** Checks a value, and passes it on. */
export function value<T>(found: T, expected: unknown, tolerance: number): T {
  assert.deepEqual(snap(plain(found), expected, tolerance), expected);
  return found;
}

/** Checks a string or a printed value, and passes it on. */
export function text<T>(found: T, expected: string): T {
  assert.equal(String(found).trimEnd(), expected);
  return found;
}

/** Checks that a statement throws an error whose name and message start like this. */
export function error(statement: () => unknown, start: string): void {
  assert.throws(statement, (thrown) => {
    assert.equal(String(thrown).slice(0, start.length), start);
    return true;
  });
}
