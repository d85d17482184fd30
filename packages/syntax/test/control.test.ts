import { ext, int, jit, t } from "@ein/syntax";
import { describe, expect, test } from "vitest";
import { backends, expectAsJavaScript, marked, plain, staged } from "./harness.js";

const programOf = (source, ...args) =>
  jit(marked(source))
    .explain(...args)
    .split("\nloops")[0];

test.each([
  [
    "early returns",
    "(x) => { if (x < 0) return -1; let y = x * 2; if (y > 5) { y -= 1; if (y > 8) return 0; } return y; }",
  ],
  [
    "a variable that only the branches set",
    "(x) => { let y; if (x > 1) y = 1; else y = x; return y; }",
  ],
  [
    "a temporary that one branch sets",
    "(x) => { let t; if (x > 1) { t = x * x; x = t + 1; } return x; }",
  ],
  [
    "assignments inside operators",
    "(x) => { let n = 0; x > 1 && n++; x > 3 ? (n += 10) : (n -= 10); return n; }",
  ],
  [
    "a switch with fallthrough",
    "(x) => { let y = 0; switch (x) { case 0: y++; case 2: y += 2; break; default: y = -1; case 7: y *= 3; } return y; }",
  ],
  [
    "a switch that returns",
    "(x) => { switch (x) { case 0: return 5; case 2: { const y = 6; return y; } default: return x; } }",
  ],
  ["a labelled block", "(x) => { let y = 1; found: { if (x > 2) break found; y = 2; } return y; }"],
  [
    "var",
    "(x) => { if (x > 1) { var y = 1; } else { var y = 2; } for (var i = 0; i < x; i++) y += i; return y + i; }",
  ],
  ["records and tuples", "(x) => (x > 1 ? { p: [x, 1], q: true } : { q: x < 0, p: [2, x] })"],
  [
    "a return from nested loops",
    "(x) => { for (let i = 0; i < x; i++) for (let j = 0; j < i; j++) if (i * j === 6) return [i, j]; return [-1, -1]; }",
  ],
  [
    "a loop with no end but a return",
    "(x) => { while (true) { if (x > 20) return x; x = x * x + 2; } }",
  ],
  [
    "a state that starts whole and becomes a fraction",
    "(x) => { let y = 1; for (let i = 0; i < x; i++) y /= 2; return y; }",
  ],
  [
    "a state that outgrows 32 bits",
    "(x) => { let y = 1; for (let i = 0; i < x * 3; i++) y *= 3; return y; }",
  ],
  [
    "a state that starts as a boolean",
    "(x) => { let y = false; for (let i = 0; i < x; i++) y += i; return +y; }",
  ],
  ["a fractional counter", "(x) => { let n = 0; for (let t = 0; t < x; t += 0.1) n++; return n; }"],
  [
    "an end that the body moves",
    "(x) => { let n = 0; for (let i = 0; i < x; i++) { x--; n++; } return n; }",
  ],
  [
    "a counter that the body moves",
    "(x) => { let n = 0; for (let i = 0; i < x; i++) { i += n; n++; } return n; }",
  ],
  [
    "a hash",
    "(x) => { let h = 2166136261; for (let i = 0; i < x; i++) h = Math.imul(h ^ i, 16777619) >>> 0; return h; }",
  ],
  [
    "a temporary of a long plain loop",
    "(x) => { let t; for (let i = 0; i < 50; i++) { t = x + i; x = t / 2; } return t; }",
  ],
  [
    "a plain loop that fills an array",
    "(x) => { const out = []; for (let i = 0; i < 9; i++) { x += i; out.push(x); } return out; }",
  ],
  [
    "a plain loop over functions",
    "(x) => { for (const f of [Math.abs, Math.floor, Math.abs, Math.sign, Math.abs, (y) => y + 1]) x = f(x); return x; }",
  ],
  [
    "a plain loop that sizes an array",
    "(x) => { let n = 1; for (let i = 0; i < 6; i++) n += i; return array((i) => x, n); }",
  ],
  [
    "a closure that adds up",
    "(x) => { if (x < 0) return 0; let s = 0; [1, 2, 3].forEach((k) => { s += k * x; }); return s; }",
  ],
  [
    "an object made and changed in one branch",
    "(x) => { if (x > 1) { const p = { y: 1 }; p.y += x; return p.y; } return 0; }",
  ],
  [
    "recursion that plain values end",
    "function power(x, n = 5) { return n === 0 ? 1 : x > 3 ? x : x * power(x, n - 1); }",
  ],
])("%s", (_, source) => {
  expectAsJavaScript(source, [-1], [0], [2], [3.5], [7]);
});

test.each([
  [
    "binary search",
    "(a) => { let lo = 0, hi = a.length; while (lo < hi) { const mid = (lo + hi) >> 1; if (a[mid] < 4) lo = mid + 1; else hi = mid; } return lo; }",
  ],
  [
    "break and continue",
    "(a) => { let s = 0; for (const x of a) { if (x === 3) continue; if (x > 6) break; s += x; } return s; }",
  ],
  [
    "an array whose dtype changes",
    "(a) => { let v = array((i) => i, 3); for (const x of a) v = v.map((y) => y / 2 + x); return v; }",
  ],
  [
    "an array that starts as a literal and grows",
    "(a) => { let v = []; for (const x of a) if (x > 2) v = v.concat([x]); return v; }",
  ],
  ["a captured table", "(a) => { const table = [5, 6, 7]; return a.map((x) => table[x % 3]); }"],
  [
    "a table that changes between reads",
    "(a) => { const t = new Float64Array(2); const y = t[a[0] & 1]; t.fill(5); return [y, t[a[0] & 1]]; }",
  ],
  [
    "a table of records",
    "(a) => { const table = [{ name: 'p', w: 2 }, { name: 'q', w: a.length }]; return a.map((x) => table[x & 1].w); }",
  ],
  [
    "?? after a read",
    "(a) => array((i) => (a[i - 1] ?? -1) + (a[i + 9] ?? a[i + 1] ?? 100) + (a[i + 2] === undefined), a.length)",
  ],
  [
    "the methods of arrays",
    "(a) => [a.reduce((s, x, i) => s * 2 + x * i, 1), a.reduceRight((s, x) => s / 2 + x, 0), a.some((x) => x > 6), a.every((x) => x), a.includes(5), a.indexOf(5), a.findIndex((x) => x > 99), a.slice(1, -1), a.toReversed(), Array.isArray(a)]",
  ],
  [
    "the methods of plain arrays",
    "(a) => [[1, 9].some((x) => x < a.length), [a.length, 4].map(Math.sqrt), [2, 5].includes(a.length), Array.from({ length: a.length }, (_, i) => i)]",
  ],
])("%s", (_, source) => {
  expectAsJavaScript(source, [[1, 3, 5, 7, 2]], [[4]], [new Array(2).fill(0)]);
});

test("destructuring, at and with read and copy staged arrays", () => {
  const source = `([[a, b], [c]], { rows: [, second], all: { length } }) => {
    let x, y;
    [x, y] = second;
    for (const [p] of [second]) x += p;
    return [a + b + c + x * y + length, second.at(-1), second.with(-2, 0.5), second?.[0]];
  }`;
  const m = [
    [1, 2],
    [3, 4],
  ];
  expectAsJavaScript(source, [m, { rows: m, all: m }]);
});

describe("the form of a loop", () => {
  test("is a fold if it is counted, and takes no size from its reads", () => {
    const source =
      "(a, n) => { let s = 0; for (let i = 1; i <= n; i += 2) s += a[i] * s; return s; }";
    expect(programOf(source, [1], int(3))).toMatch(/fold i </);
  });

  test("is a while if it may stop early", () => {
    expect(programOf("(a) => { for (const x of a) if (x) return x; return 0; }", [1])).toMatch(
      /while/,
    );
  });

  test("is not unrolled if it has many plain steps", () => {
    const source = "(x) => { let y = 0; for (let i = 0; i < 1e6; i++) y = y * x + i; return y; }";
    expect(programOf(source, 1)).toMatch(/fold i < 1000000/);
  });

  test("is not unrolled for the sake of a temporary", () => {
    const source =
      "(x) => { let t; for (let i = 0; i < 500; i++) if (x > i) { t = x / 2; x = t; } return x; }";
    expect(programOf(source, 1)).toMatch(/fold i < 500/);
  });

  test("has an Int counter if its test keeps that in range", () => {
    const source = "(a) => { let i = 0; while (i < a.length && a[i] > 0) i++; return i; }";
    expect(programOf(source, [1])).not.toMatch(/toF64|toI32/);
  });
});

describe.each(Object.entries(backends))("on %s, the side that is not taken", (_, backend) => {
  test("runs no loop that would not end", () => {
    const source = `(a) => a.map((n) => {
      if (n < 1) return -1;
      let steps = 0;
      while (n !== 1) { n = n % 2 ? 3 * n + 1 : n / 2; steps++; }
      return steps;
    })`;
    expect(staged(source, backend)([6, 0, -1, 1, 27])).toEqual([8, -1, -1, 0, 111]);
  });

  test("runs no loop that is inside one with no steps", () => {
    const source =
      "(n, x) => { let s = 0; for (let i = 0; i < n; i++) { let y = x; while (y !== 0) y--; s += y + 1; } return s; }";
    expect(
      [
        [0, 0.5],
        [2, 3],
      ].map((args) => staged(source, backend)(...args)),
    ).toEqual([0, 2]);
  });

  test("runs no loop that is too long", () => {
    expect(staged("(n) => (n < 100 ? sum((i) => i, n) : -1)", backend)(1e15)).toBe(-1);
  });

  test("raises no size error", () => {
    const f = staged(
      `(a, b, n) => [
      a.length > 0 ? argmin((i) => a[i]) : -1,
      a.length === b.length ? sum((i) => a[i] * b[i]) : NaN,
      n >= 0 ? array((i) => i, n) : b,
    ]`,
      backend,
    );
    expect(f([], [1], -1)).toEqual([-1, NaN, [1]]);
    expect(f([3, 2], [1, 1], 2)).toEqual([1, 5, [0, 1]]);
  });

  test("raises no error for an empty row", () => {
    const f = staged(
      "(a, counts) => counts.map((n) => (n > 0 ? argmax((k) => a[k], n) : -1))",
      backend,
    );
    expect(f([1, 5, 9], [0, 2, 3])).toEqual([-1, 1, 2]);
  });

  test("calls no ext", () => {
    const seen = [];
    const record = ext([t.float], t.float, (x) => seen.push(x) && -x);
    const f = jit(marked("(a) => array((i) => (a[i] > 0 ? record(i) : 9))", { record }), {
      backend,
    });
    expect(plain(f([-1, 1, 0, 1]))).toEqual([9, -1, 9, -3]);
    expect(seen.toSorted()).toEqual([1, 3]);
  });
});
