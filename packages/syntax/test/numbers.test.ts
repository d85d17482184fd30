import { interpreter } from "@ein/core";
import * as methods from "@ein/frontend";
import { int, jit, ShapeError, t } from "@ein/syntax";
import { describe, expect, test } from "vitest";
import { backends, expectAsJavaScript, expectError, loopsOf, marked, staged } from "./harness.js";
import { EDGES } from "./random-source.js";

const pairs = EDGES.flatMap((x) => EDGES.map((y) => [x, y]));
const columns = (rows, Type) => [0, 1].map((at) => Type.from(rows, (row) => row[at]));

describe("operators on every pair of awkward values", () => {
  const operators = "+ - * / % & | ^ << >> >>> < <= > >= === !== && || ??".split(" ");
  const each = (op) => `array((i) => a[i] ${op} b[i], a.length)`;
  test.each([Float64Array, Float32Array, Int32Array, Uint32Array])("of a %o", (Type) => {
    expectAsJavaScript(`(a, b) => [${operators.map(each)}]`, columns(pairs, Type));
  });
});

test.each([
  ["i / 2 is a fraction", "i / 2"],
  ["an index mixes with floats", "i * 0.5 + x"],
  ["% has the sign of the dividend", "(i - 4) % 2"],
  ["% by zero is NaN", "7 % i"],
  ["−0 comes of negation", "1 / -i"],
  ["−0 comes of products", "1 / (i * -3)"],
  ["products of indices do not wrap", "(i + 65536) * (i + 65536) * 3"],
  ["sums do not wrap", "i + 2147483647"],
  ["Math.abs does not wrap", "Math.abs(i + 2147483648 | 0)"],
  ["a power of an index may be a fraction", "(i + 1) ** -1"],
  [">>> is unsigned", "(i - 2) >>> 0"],
  ["| wraps and does not saturate", "(i * 1e10 + x) | 0"],
  ["Math.floor of a quotient rounds down", "Math.floor((i - 3) / 2)"],
  ["a boolean is 0 or 1 in arithmetic", "(i > 1) + (i > 3) * 2"],
  ["=== does not convert and == does", "((i > 0) === 1) + ((i > 0) == 1) * 2"],
  ["&& may give a boolean or a number", "((i > 1 && x) || 7) + 1"],
  ["typeof sees numbers and booleans", "typeof i === 'number' && typeof (i > x) === 'boolean'"],
  ["Number has its tests", "Number.isInteger(i / 2) && !Number.isNaN(x) && isFinite(1 / i)"],
])("%s", (_, formula) => {
  expectAsJavaScript(`(x) => array((i) => ${formula}, 5)`, [1.5]);
});

test("Math has every function, within a few roundings", () => {
  const values = [...EDGES, 0.1, -0.9, 1.0001, 1e-200, 27, 1000, 5e-324, 700];
  const names = Object.getOwnPropertyNames(Math).filter((name) => Math[name].length > 0);
  const calls = names.filter((name) => name !== "f16round" && name !== "sumPrecise");
  const got = staged(`(a) => [${calls.map((name) => `a.map((x) => Math.${name}(x, 3))`)}]`)(values);
  for (const [row, name] of calls.entries()) {
    for (const [at, x] of values.entries()) {
      const [found, wanted] = [got[row][at], Math[name](x, 3)];
      const isClose =
        wanted !== 0 &&
        Math.abs(found - wanted) <= 4 * Number.EPSILON * Math.abs(wanted) &&
        Number.isFinite(wanted);
      expect(isClose ? wanted : found, `${name}(${x})`).toBe(wanted);
    }
  }
});

test("roots and logarithms of exact powers are exact", () => {
  const source = "(a) => a.map((x) => Math.log10(x))";
  expectAsJavaScript(source, [Array.from({ length: 23 }, (_, k) => Number(`1e${k}`))]);
  expectAsJavaScript(
    "(n) => array((i) => Math.cbrt(i * i * i) + Math.hypot(3 * i, 4 * i), n)",
    [200],
  );
});

describe("Float32 inputs", () => {
  const a = Float32Array.of(0.1, 1 / 3, 1e8);

  test("are computed with in doubles", () => {
    expectAsJavaScript("(a) => array((i) => a[i] * a[i] + 0.1, a.length)", [a]);
  });

  test("stay in Float32 through Math.fround", () => {
    const source = "(a) => array((i) => Math.fround(Math.fround(a[i] * a[i]) + 0.5), a.length)";
    expectAsJavaScript(source, [a]);
    const f = jit(marked(source));
    expect(f(a).dtype).toBe("f32");
    expect(f.explain(a).split("\nloops")[0]).not.toMatch(/f64/i);
  });
});

test("a sum of Ints does not wrap, and an empty minOf is infinite", () => {
  const f = staged("(a) => [sum((i) => a[i]), minOf((i) => a[i], 0)]");
  expect(f(Int32Array.of(2147483647, 2147483647))).toEqual([4294967294, Infinity]);
});

describe.each(Object.entries(backends))("an index past 32 bits on %s", (_, backend) => {
  const a = [10, 20, 30];

  test.each([
    ["a[i * 65536 * 65536]", [10, 30, 30]],
    ["a[i + 2147483647]", [30, 30, 30]],
    ["a[i * n * n]", [10, 30, 30]],
    ["a[-n * n + i]", [10, 10, 10]],
    ["a[(i * n * n + 1) % 3]", [20, 30, 10]],
    ["i * n * n > 5 ? 1 : 0", [0, 1, 1]],
  ])("does not wrap in %s", (formula, expected) => {
    const f = staged(`(a, n) => array((i) => ${formula}, a.length)`, backend);
    expect([f(a, int(65536)), f(a, 65536)]).toEqual([expected, expected]);
  });

  test("leaves the function right for later calls", () => {
    const f = staged("(a, k) => array((i) => a[i * k], a.length)", backend);
    expect([1, 2 ** 32, 0.5, 0].map((k) => f(a, k))).toEqual([
      a,
      [10, 30, 30],
      [10, 10, 20],
      [10, 10, 10],
    ]);
  });
});

test("a saved program refuses inputs whose indices would wrap", () => {
  const f = jit([t.vec(t.float), t.int], marked("(a, n) => array((i) => a[i * n * n], a.length)"));
  const run = (n) =>
    interpreter()
      .compile(f.program())
      .run([methods.tensor([1, 2]), n]);
  expect(run(1)[0].toArray()).toEqual([1, 2]);
  expectError(() => run(65536), ShapeError, "negative-size", "32 bits leave for index arithmetic");
});

describe("indices stay affine", () => {
  const { array, sum } = methods;
  const innerLoops = (text) =>
    text
      .split("\nloops")[0]
      .replace(/%\d+/g, "%")
      .match(/yield .*/g);

  test.each([
    ["a[i + 1] - a[i - 1]", (a, _, i) => a.get(i.add(1)).sub(a.get(i.sub(1)))],
    ["a[2 * i + 1]", (a, _, i) => a.get(methods.mul(2, i).add(1))],
    ["a[i * n + 3]", (a, n, i) => a.get(i.mul(n).add(3))],
    ["a[n - 1 - i]", (a, n, i) => a.get(n.sub(1).sub(i))],
    ["a[(i + 1) % n]", (a, n, i) => a.get(i.add(1).rem(n))],
    ["a[Math.floor(i / 2)]", (a, _, i) => a.get(i.floorDiv(2))],
    ["a[i >> 1]", (a, _, i) => a.get(i.shr(1))],
    ["a[Math.min(i + n, 7)]", (a, n, i) => a.get(i.add(n).min(7))],
  ])("in %s", (formula, element) => {
    const operators = jit(marked(`(a, n) => array((i) => ${formula}, a.length)`));
    const reference = methods.jit((a, n) => array((i) => element(a, n, i), a.size()));
    const [found, wanted] = [operators, reference].map((f) => f.explain([1, 2], int(2)));
    expect(innerLoops(found)).toEqual(innerLoops(wanted));
  });

  test("in a convolution inside a time loop, whose loops are those of the method form", () => {
    const operators = jit(
      marked(`(a, w, n) => {
      for (let step = 0; step < n; step++) a = array((i) => sum((k) => a[i + k] * w[k]), a.length);
      return a;
    }`),
    );
    const reference = methods.jit((a, w, n) =>
      methods.fold(
        a,
        (_, v) => array((i) => sum((k) => v.get(i.add(k)).mul(w.get(k))), v.size()),
        n,
      ),
    );
    const [found, wanted] = [operators, reference].map((f) =>
      loopsOf(f.explain([1, 2], [3], int(2)))
        .replace(/_\d+/g, "")
        .match(/^ +(for|parallel).*|.*load.*/gm),
    );
    expect(found).toEqual(wanted);
    expect(found.length).toBeGreaterThan(2);
  });
});

describe("a size that is a Float", () => {
  test("may be any whole number", () => {
    expectAsJavaScript("(n) => array((i) => i, Math.ceil(n / 2) + n)", [3], [0]);
  });

  test.each([
    [2.5, "size-mismatch", /2 \(a fraction rounded down\) and 3/],
    [-1, "negative-size", /negative size: -1/],
  ])("may not be %d", (n, code, text) => {
    expectError(
      () => staged("(n) => array((i) => i, n)")(n),
      ShapeError,
      code,
      text,
      "model.js:1:",
    );
  });
});
