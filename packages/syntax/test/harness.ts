import { cpu } from "@ein/backend-cpu";
import { wasm } from "@ein/backend-wasm";
import { interpreter } from "@ein/core";
import * as syntax from "@ein/syntax";
import { expect } from "vitest";
import { transform } from "../src/transform/index.js";

export const backends = { interpreter: interpreter(), cpu: cpu(), wasm: wasm() };

/** A result as nested JavaScript values. */
export function plain(value) {
  if (value instanceof syntax.Tensor) return value.toArray();
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, plain(field)]));
}

function evaluate(body, scope) {
  return new Function(...Object.keys(scope), `"use strict"; ${body}; return f;`)(
    ...Object.values(scope),
  );
}

/** The value of an expression in a marked module, whose first line is that of the expression. */
export function marked(source, scope = {}) {
  const { code } = transform(`"use ein"; const f = ${source}`, "model.js");
  return evaluate(code.replace(/import \{.*?;/, "").concat("\n"), {
    ...syntax,
    $ein: syntax.runtime,
    ...scope,
  });
}

const range = (f, n) => Array.from({ length: n }, (_, i) => f(i));

/** The value of the same expression as plain JavaScript. Sizes must be given. */
export function unmarked(source) {
  const sum = (f, n) => range(f, n).reduce((a, b) => a + b, 0);
  const fold = (init, step, n) => range((i) => i, n).reduce((acc, i) => step(i, acc), init);
  return evaluate(`const f = ${source}\n`, { array: range, sum, fold });
}

/** Compiles a marked function, and gives plain results. */
export function staged(source, backend = backends.interpreter) {
  const f = syntax.jit(marked(source), { backend });
  return (...args) => plain(f(...args));
}

/** Expects a function to give what JavaScript does for each list of arguments, staged and on plain values. */
export function expectAsJavaScript(source, ...calls) {
  const expected = calls.map((args) => plain(unmarked(source)(...args)));
  for (const [name, backend] of Object.entries(backends)) {
    const f = staged(source, backend);
    expect(
      calls.map((args) => f(...args)),
      name,
    ).toEqual(expected);
  }
  expect(
    calls.map((args) => plain(marked(source)(...args))),
    "on plain values",
  ).toEqual(expected);
}

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.unreachable("nothing was thrown");
}

/** Expects an error of this class and code, whose message matches each of the patterns. */
export function expectError(action, type, code, ...patterns) {
  const error = thrownBy(action);
  for (const pattern of patterns) expect(error.message).toMatch(pattern);
  expect(error).toBeInstanceOf(type);
  expect(error.code).toBe(code);
}

/** The loops that `explain` shows, without the names of variables. */
export function loopsOf(explanation) {
  return explanation.slice(explanation.search(/^loops/m)).replace(/[A-Za-z_.]*_(\d+)/g, "_$1");
}
