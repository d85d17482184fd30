import { interpreter } from "@ein/core";
import {
  all,
  argmin,
  array,
  concat,
  EinTypeError,
  evaluate,
  ext,
  float,
  fold,
  int,
  int64,
  jit,
  LimitError,
  mean,
  ShapeError,
  scatter,
  setDefaultBackend,
  sub,
  sum,
  t,
  where,
  whileLoop,
  wrap,
} from "@ein/frontend";
import { describe, expect, test } from "vitest";
import { expectError, thrownBy } from "./errors.js";

const backend = interpreter();
const a = wrap([1, 2, 3]);
const m = wrap([[1, 2]]);
const x = float(1);
const n = int(1);
const yes = x.gt(0);
const same = jit((v) => v, { backend });
const nothing = () => {};

function escaped() {
  let kept = n;
  array((row) => {
    kept = row.add(1);
    return 0;
  }, 2);
  return kept;
}

function cyclic() {
  const record = { x: 1 };
  record.self = record;
  return record;
}

const nest = (depth) => (depth === 0 ? x : sum(() => nest(depth - 1), 1));

class Point {
  x = x;
}

// biome-ignore format: one case to a line
const typeErrors = [
  ["type-mismatch", "an operand of add must be Float, but is Int", () => x.add(n)],
  ["type-mismatch", "Nothing broadcasts", () => x.add(a)],
  ["type-mismatch", "must be Float, but is the boolean true", () => x.add(true)],
  ["type-mismatch", "must be Bool, but is the number 1", () => yes.and(1)],
  ["type-mismatch", "int(3) is an Int", () => fold(0, (i) => i, 3)],
  ["type-mismatch", "field b of the result of the step must be Int", () => fold({ b: n }, () => ({ b: x }), 3)],
  ["type-mismatch", "must be { b: Int }, but is an object { b, c }", () => fold({ b: n }, () => ({ b: n, c: n }), 3)],
  ["type-mismatch", "must be Point { x: Float }, but is an object { x }", () => where(yes, new Point(), { x })],
  ["type-mismatch", "must be [Float, Float], but is a JavaScript array of length 1", () => where(yes, [x, x], [x])],
  ["type-mismatch", "must be Vec<Float>, but is Vec<Vec<Float>>", () => where(yes, a, m)],
  ["type-mismatch", "the condition of where must be Bool", () => where(x, 1, 2)],
  ["type-mismatch", "the result of the condition must be Bool", () => whileLoop(x, (y) => y, (y) => y)],
  ["type-mismatch", "an index must be Int, but is Float", () => a.get(x)],
  ["type-mismatch", "the size of index i must be Int, but is Float", () => array((i) => i, x)],
  ["type-mismatch", "sum reduces scalars, but the callback gives Vec<Float>", () => sum((i) => m.get(i))],
  ["type-mismatch", "argmin compares scalars", () => argmin((i) => [i, i], 2)],
  ["type-mismatch", "wrap(data)", () => concat(a, [1, 2])],
  ["type-mismatch", "the destination must be a Vec", () => scatter([0], a, a)],
  ["type-mismatch", "the indices must be a Vec of Ints", () => scatter(a, a, a)],
  ["type-mismatch", "sort orders scalars", () => m.sort()],
  ["type-mismatch", "x.float()", () => float(n)],
  ["type-mismatch", "argument v must be Int, but is Float", () => jit([t.int], (v) => v)(x)],
  ["type-mismatch", "takes [Int], not [Float]", () => jit([t.int], (v) => v).program(t.float)],
  ["not-an-integer", "must be Int, but is the number 0.5", () => a.get(0.5)],
  ["not-an-integer", "An Int has 32 bits", () => n.add(2 ** 31)],
  ["not-an-integer", "An Int64 has 64 bits", () => int64(2n ** 63n)],
  ["not-an-integer", "the number NaN", () => int(NaN)],
  ["unsupported-dtype", "floorDiv", () => n.div(2)],
  ["unsupported-dtype", "sqrt is not defined on Int", () => n.sqrt()],
  ["unsupported-dtype", "shl is not defined on Float", () => x.shl(1)],
  ["unsupported-dtype", "sum is not defined on Bool", () => sum(() => yes, 2)],
  ["unsupported-dtype", "mean is not defined on Int", () => mean((i) => i, 2)],
  ["unsupported-dtype", "all is not defined on Float", () => all((i) => a.get(i))],
  ["too-many-indices", "Vec<Float> has 1 axis, but got 2 indices", () => a.get(0, 0)],
  ["no-such-axis", "the axis is the number 2", () => m.size(2)],
  ["not-staged", "the result of the callback is undefined", () => array(nothing, 2)],
  ["not-staged", "needs a return", () => fold(0, nothing, 2)],
  ["not-staged", "the result of the function is undefined", () => jit(nothing)()],
  ["not-staged", "drop the async", () => array(async () => 1, 2)],
  ["not-staged", 'field name of the result of the callback is the string "a"', () => array(() => ({ name: "a" }), 2)],
  ["not-staged", "wrap(data)", () => evaluate(new Float64Array(1))],
  ["empty-record", "records with no fields", () => array(() => ({}), 2)],
  ["not-a-function", "array needs a function, but got the number 3", () => array(3, (i) => i)],
  ["not-a-function", "v.reduce(init, (x, y) => …)", () => a.reduce((p, q) => p.add(q), 0)],
  ["argument-count", "add takes 1 argument, but got 2", () => x.add(1, 2)],
  ["argument-count", "sub takes 2 arguments, but got 3", () => sub(x, 1, 2)],
  ["argument-count", "get takes at least 1 argument", () => a.get()],
  ["argument-count", "array has 2 indices, but got 1 size", () => array((i, j) => i.add(j), 3)],
  ["argument-count", "array has 1 index, but got 2 sizes", () => array((i) => i, [2, 3])],
  ["argument-count", "argmin takes one index", () => argmin((i, j) => m.get(i, j))],
  ["argument-count", "the callback takes 2", () => whileLoop(x, () => yes, (_, y) => y)],
  ["argument-count", "takes 1 argument, but got 0", () => same()],
  ["argument-count", "takes 1 argument, but got 2", () => same(1, 2)],
  ["argument-count", "abs takes 1 argument, but got 2", () => ext([t.float], t.float, Math.abs)(1, 2)],
  ["argument-count", "has 2 parameters, but jit got 1 type", () => jit([t.int], (p, q) => p.add(q))],
  ["escaped-variable", "index row of array is used outside its callback", () => escaped().add(1)],
  ["escaped-variable", "index row of array", () => array(() => escaped(), 2)],
  ["escaped-variable", "index row of array", () => evaluate(escaped())],
  ["unbound-variable", "depends on index i of array", () => array((i) => i.eval(), 2)],
  ["unbound-variable", "depends on parameter p of", () => jit((p) => jit((q) => q.add(p))(1))(2)],
  ["staged-as-primitive", "x.add(y)", () => x + 1],
  ["staged-as-primitive", "x.lt(y)", () => x < 1],
  ["staged-as-primitive", "wrap(values).get(i)", () => [1, 2][n]],
  ["staged-as-iterable", "was iterated", () => [...a]],
  ["invalid-type", 'the string "f64" is not a type', () => t.vec("f64")],
  ["invalid-type", "the rank is the number -1", () => t.array(t.float, -1)],
  ["invalid-type", "needs a list of parameter types", () => ext(t.float, t.float, Math.abs)],
  ["bad-option", "Pass { backend }", () => a.eval(backend)],
  ["bad-option", 'jit has no option "threads"', () => jit((v) => v, { threads: 2 })],
  ["staged-as-array", "a Vec has no property length", () => a.length],
  ["staged-as-array", "Use v.size() for its length", () => m.shape[0]],
  ["staged-as-array", "v.get(i) to read it", () => a[0]],
  ["staged-as-array", "v.with(i, x) to write", () => Object.assign(a, [5])],
  ["argument-count", "slice takes at most 2 arguments, but got 3", () => a.slice(0, 3, 2)],
  ["not-staged", "use sum, minOf or maxOf", () => sub(1, (i) => a.get(i))],
  ["staged-as-primitive", "wrap a JavaScript array", () => fold([0, 0], (i, v) => v.with(i, 1), 2)],
  ["invalid-input", "as a record of arrays, with its type", () => same([{ x: 1 }])],
  ["invalid-backend", "the backend is a function", () => setDefaultBackend(interpreter)],
  ["invalid-input", "argument v.name", () => same({ name: "a" })],
  ["invalid-input", "the input at [1]", () => wrap([1, "2"])],
  ["invalid-input", "argument v is null", () => same(null)],
  ["inexact-input", "argument v", () => jit([t.vec(t.int)], (v) => v)([1.5])],
  ["input-type", "Vec<Float32>", () => jit([t.vec(t.float)], (v) => v)(new Float32Array(1))],
  ["input-type", "without wrap", () => same.explain(a)],
];

// biome-ignore format: one case to a line
const shapeErrors = [
  ["unknown-size", "it is never used directly, as in a.get(i)", () => array((i) => a.get(i.add(1)))],
  ["unknown-size", "Pass the count: fold(init, step, n).", () => fold(0, (_, acc) => acc)],
  ["unknown-size", "change size", () => array((j) => fold([a, x], (_, [v]) => [concat(v, v), v.get(j)], 2)[1])],
  ["size-mismatch", "index k has two sizes: 1 (axis 0 of p) and 2 (axis 1 of p)", () => jit((p) => sum((k) => p.get(k, k)))(m)],
  ["unknown-size", "the size of index i cannot be inferred", () => array((i) => i)],
  ["jagged-array", "the size of index j depends on index i of array", () => array((i) => array((j) => j, i), 3)],
  ["ragged-input", "the input is ragged: [1] has length 1", () => wrap([[1, 2], [3]])],
  ["negative-size", "index i has a negative size: -1", () => array((i) => i, -1)],
  ["fractional-size", "2.5", () => array((i) => i, 2.5)],
  ["fractional-size", "NaN", () => sum((i) => i, NaN)],
  ["jagged-array", "the result of slice depends on index i of array", () => array((i) => a.slice(i), 2)],
  ["jagged-array", "index j depends on index i", () => array((i) => sum((k) => array((j) => j, i.add(k)).get(0), 2), 2)],
  ["size-mismatch", "2 (axis 0 of the input.x) and 1 (axis 0 of the input.y)", () => wrap({ x: [1, 2], y: [3] }, t.vec({ x: t.int, y: t.int }))],
];

// biome-ignore format: one case to a line
const limitErrors = [
  ["too-many-elements", "index i has size 10000000000", () => array((i) => i, 1e10)],
  ["too-many-axes", "33 axes", () => array(() => 0, Array(33).fill(1))],
  ["too-many-axes", "33 axes", () => t.array(t.float, 33)],
  ["too-deeply-nested", "more than 64 deep", () => nest(65)],
  ["record-too-deep", "contain itself", () => evaluate(cyclic())],
  ["record-too-deep", "contain itself", () => wrap(cyclic())],
];

describe.each([
  ["EinTypeError", EinTypeError, typeErrors],
  ["ShapeError", ShapeError, shapeErrors],
  ["LimitError", LimitError, limitErrors],
])("%s", (_, type, cases) => {
  test.each(cases)("%s: %s", (code, text, action) => {
    expectError(action, type, code, text);
    const form = /^.+\n {2}at .+ \(\S*test\/mistakes\.test\.ts:\d+:\d+\)\n.+\.$/;
    expect(thrownBy(action).message).toMatch(form);
  });
});

test("the location is the line of the innermost call", () => {
  const error = thrownBy(() =>
    sum(() => {
      return sum((k) => k);
    }, 2),
  );
  const line = Number(/mistakes\.test\.ts:(\d+)/.exec(new Error().stack)[1]);
  expect(error.message).toContain(`mistakes.test.ts:${line - 3}:14)`);
});

test("tracing is as good as new after an exception from deep inside", () => {
  for (let attempt = 0; attempt < 3; attempt++) expect(() => nest(65)).toThrow(LimitError);
  expect(nest(64).eval({ backend })).toBe(1);
});
