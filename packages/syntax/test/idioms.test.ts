/** Everyday JavaScript, against the same source run unmarked. */
import { evaluate, ShapeError } from "@ein/syntax";
import { describe, expect, test } from "vitest";
import { expectAsJavaScript, expectError, staged } from "./harness.js";

const numbers = [3, 0, -1, 4];
const rows = [
  [1, 2],
  [3, 4],
];

describe("asking whether a read is in range", () => {
  // biome-ignore format: one case to a line
  test.each([
    ["(a) => a.map((_, i) => (typeof a[i + 1] === 'undefined') + 2 * ('undefined' != typeof a[i - 1]))", numbers],
    ["(a) => a.map((_, i) => (i + 1 in a) + 2 * (i in [0, 0]) + 4 * (5 in a) + 8 * ('length' in a))", numbers],
    ["(a) => { const p = a.map((x) => ({ x })); return a.map((_, i) => p[i - 1]?.x ?? 7); }", numbers],
    ["(a) => { const p = a.map((x) => ({ v: [x, 1] })); return a.map((_, i) => (p[i - 1]?.v ?? [8, 9])[0] + (p[i + 1]?.v.length ?? 7)); }", numbers],
    ["(a) => { const p = a.map((x) => ({ x })); return a.map((x, i) => (p[i - 1] && p[i - 1].x) || 7); }", numbers],
    ["(a) => a.map((x, i) => { const p = [{ x }, { x }][i + 1]; return (p?.x ?? 7) + (x ?? 9); })", numbers],
    ["(m) => m.map((_, i) => { const ok = m[i - 1] && m[i - 1][0] > 0; return ok ? 1 : 2; })", rows],
    ["(m) => m.map((_, i) => m[i - 1]?.length ?? 7)", rows],
    ["(m) => m.map((_, i) => (m[i - 1]?.map((x) => 2 * x) ?? m[0])[1])", rows],
    ["(m) => m.map((_, i) => (m[i - 1] ? m[i - 1][1] : 7))", rows],
    ["(m) => m.map((row, i) => (m[i + 1] || row)[0])", rows],
    ["(m) => m.map((_, i) => { let s = 0; m[i - 1] && (s += m[i - 1][1]); return s; })", rows],
  ])("%s", (source, input) => expectAsJavaScript(source, [input]));

  test.each([
    "(a) => { const [x, y = x + 10, z = y * 2] = a; return [x, y, z]; }",
    "([x = 5, , z = 7]) => x + z",
    "(a) => { let x, y, n = 0; [x, y = ++n] = a; return [x, y, n]; }",
    "(a) => { let s = 0; for (const [x, y = 9] of [a, a]) s += x * y; return s; }",
  ])("%s", (source) => expectAsJavaScript(source, [[1]], [[1, 2]], [[1, 2, 3]]));
});

test("a staged array is an instance of Array, and a staged number of nothing", () => {
  expectAsJavaScript("(a) => [a instanceof Array, a[0] instanceof Object]", [numbers]);
});

test.each([
  "(a) => { let s = 0; for (const [i, x] of a.entries()) s += i * x; return s; }",
  "(a) => { let s = 0; for (const i of a.keys()) s += i * a[i]; return s; }",
  "(a) => { let s = 0; for (const x of a.values()) s += x; return s; }",
  "(a) => Array.from({ length: a.length / 2 }, (_, i) => a[2 * i])",
  "(a) => Array.from({ length: a.length - 1 }, (_, i) => a[i + 1] - a[i])",
  "(a) => Array.from({ length: 0 / a.length }, (_, i) => i)",
  "(a) => Math.max.call(null, a.length, 2) + Math.min.apply(null, [a.length, 2])",
  "(a) => new Map([['n', a.length]]).get('n')",
  "(a) => { const w = new Float32Array(2); w[0] = 0.1; w[1] += 2; return a.map((x, i) => x * w[i % 2]); }",
])("%s", (source) => expectAsJavaScript(source, [numbers], [[1, 2, 3]], [[]]));

test("the numbers of a Uint32Array come back as numbers", () => {
  const counts = Uint32Array.of(2 ** 32 - 1, 1);
  expectAsJavaScript("(a) => [a[0], Array.from(a)]", [counts]);
  expectAsJavaScript("({ a }) => a.reduce((x, y) => (x > y ? x : y))", [{ a: counts }]);
  expectAsJavaScript("(i) => Uint32Array.of(7, 8)[i]", [1]);
  expect(evaluate(counts).data).toEqual(Float64Array.from(counts));
  const dot = staged("(u, v) => sum((i) => u[i] * v[i])");
  expectError(() => dot(counts, [1]), ShapeError, "size-mismatch", "2 (axis 0 of u)");
});
