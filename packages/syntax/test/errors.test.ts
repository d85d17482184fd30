import { array, EinTypeError, jit, ShapeError, t } from "@ein/syntax";
import { describe, expect, test } from "vitest";
import { expectError, marked, staged } from "./harness.js";

/** Each source has its fault on line 2. */
// biome-ignore format: one case to a line
const FAULTS = {
  "staged-write": [
    ["(a) => { let n = 0; const f = () => { if (a[0] > 0)\n n++; }; f(); return n; }", /captured variable n is assigned under a staged condition/],
    ["(a) => { let n = 0; const f = () =>\n n++; if (a[0] > 0) f(); return n; }", /captured variable n/],
    ["(a) => { let s = 0; return array((i) =>\n (s += a[i])); }", /captured variable s is assigned inside a staged loop/],
    ["(a) => { let s = 0; a.forEach((x) => {\n s += x; }); return s; }", /captured variable s/],
    ["(a) => { if (a[0] > 0)\n a[0] = 0; return a; }", /an input or other staged array is written to/],
    ["(a) => { const p = { x: 0 }; if (a[0] > 0)\n p.x = 1; return p; }", /object from outside is written to under a staged condition/],
    ["(a) => { const out = []; for (const x of a)\n out.push(x); return out; }", /inside a staged loop/],
    ["(a) => { const out = [0]; for (let i = 0; i < a.length; i++)\n out[i] += 1; return out; }", /v\.with\(i, x\)/],
    ["(a) => { const p = { x: 0 }; const q = a[0] > 0 ? p : { x: 1 };\n p.x = 2; return q; }", /after a staged condition has chosen it/],
  ],
  "cannot-stage": [
    ["(a) => { if (a[0] < 0)\n throw new Error('negative'); return a; }", /throw is under a staged condition/],
    ["(a) => { try { if (a[0] < 0)\n throw 1; } catch { return 1; } return 0; }", /throw is under/],
    ["(a) => { const f = (n) => (n < 1 ? 1 : n *\n f(n - 1)); return f(a[0]); }", /calls itself under a staged condition/],
    ["(a) => { const f = (n) => { if (n < 1) return 1;\n return f(n - 1); }; return f(a[0]); }", /Write the recursion as a loop/],
    ["(a) => array((i) => a[i] +\n Math.random())", /random is called inside a staged loop/],
    ["(a) =>\n Math.max(...a)", /spread[\s\S]*maxOf/],
    ["(a) => {\n const [x, ...rest] = a; return x; }", /rest element/],
    ["(a) =>\n `$\u007ba[0]}`.length", /in a string/],
    ["(a) =>\n a.filter((x) => x > 0)", /method filter has no meaning/],
    ["(a) =>\n [1, 2].filter((x) => x > a[0])", /filter, find or sort/],
    ["(a) =>\n new Array(a.length)", /Array cannot take a staged value/],
    ["(a) =>\n a.toSorted()", /Call sort\(v\)/],
    ["(a) =>\n a[0].toFixed(2)", /on a number that is staged[\s\S]*on the program's result/],
    ["(a) =>\n Math.max.apply(null, a)", /spread[\s\S]*maxOf/],
    ["(a) =>\n new Set([a[0], a[1]]).size", /Set cannot take a staged value/],
    ["(a) =>\n new Map([[a[0], 1]]).size", /Map cannot take a staged value/],
    ["(a) =>\n JSON.stringify({ x: a[0] }).length", /stringify cannot take a staged value/],
    ["(a) =>\n structuredClone([a[0]])", /structuredClone cannot take a staged value/],
    ["(a) => { const out = new Float64Array(1);\n out[0] = a[0]; return out; }", /a write to a typed array/],
    ["(a) => { const out = new Float64Array(1);\n out[0] += a[0]; return out; }", /a write to a typed array/],
    ["(a) => { let s = 0;\n for (const i in a) s += a[i]; return s; }", /for … in loop/],
    ["(a) =>\n new Map().get(a[0])", /get cannot take a staged value/],
    ["(a) =>\n parseFloat(a[0])", /parseFloat cannot take a staged value/],
    ["(a) =>\n ({ 0: 1 })[a[0]]", /is read by a staged index/],
    ["(a) =>\n a === a.slice(1)", /no identity/],
    ["(a) => { function* g() {\n if (a[0]) yield 1; } return [...g()]; }", /await or yield/],
    ["(a) => { try {\n if (a[0]) return 1; } finally { a; } return 0; }", /try with a finally/],
  ],
  "type-mismatch": [
    ["(a) => {\n let y; if (a[0] > 0) y = 1; return y + 1; }", /y is a number on one staged path and undefined on another/],
    ["(a) => { let best;\n for (const x of a) if (best === undefined || x > best) best = x; return best; }", /best is undefined on one staged path/],
    ["(a) => (0,\n (x) => { if (x > 0) return x; })(a[0])", /the result is a number on one staged path and undefined/],
    ["(a) =>\n a[0] > 0 ? 'yes' : 'no'", /the string "yes"/],
    ["(a) => { class P { #x; constructor(x) { this.#x = x; } }\n return a[0] > 0 ? new P(1) : new P(2); }", /an instance of P on one staged path and a different one[\s\S]*public fields/],
    ["(a) =>\n a * 2", /Nothing broadcasts/],
    ["(a) =>\n 'x' + a[0]", /the string "x"/],
    ["(a) =>\n a[a[0] > 0]", /an index must be a number, but is a boolean/],
    ["(a) =>\n (a[0] > 0 && a[0]) === false", /a boolean on some paths/],
  ],
  "not-an-integer": [["(a) =>\n a[0.5]", /0.5 is not a whole number/]],
};

describe.each(Object.entries(FAULTS))("%s, with the file and line", (code, cases) => {
  test.each(cases)("%j", (source, text) => {
    expectError(() => staged(source)([1, 2]), EinTypeError, code, text, /\(model\.js:2:\d+\)/);
    expect(staged("(x) => (x > 0 ? x : 0)")(2)).toBe(2);
  });
});

test.each([
  "(p) => { let s = 0; for (let i = 0; i < p.length; i++) s += p[i].x; return s; }",
  "(p) => { let s = 0; for (const { x } of p) s += x; return s; }",
  "(p) => p.reduce((s, { x }) => s + x, 0)",
  "(p) => sum((i) => p[i].x)",
  "(p) => p[0].x + p[1].x",
])("an array of records needs its type declared: %s", (source) => {
  const points = { x: [1, 2], y: [3, 4] };
  const texts = ["it is an object { x, y } of arrays", "model.js:1:", "declare its type"];
  expectError(() => staged(source)(points), EinTypeError, "type-mismatch", ...texts);
  expect(jit([t.vec({ x: t.float, y: t.float })], marked(source))(points)).toBe(3);
});

test("a size error names the user's index, arrays and line", () => {
  const f = staged("(u, v) =>\n\n  sum((k) => u[k] * v[k])");
  const text =
    "index k has two sizes: 2 (axis 0 of u) and 1 (axis 0 of v)\n  at sum (model.js:3:3)";
  expectError(() => f([1, 2], [3]), ShapeError, "size-mismatch", text);
});

test("marked code outside a program catches Ein's errors", () => {
  const attempt = marked(
    "() => { try { jit((a) => a * 2)([1]); } catch (error) { return error.code; } }",
  );
  expect(attempt()).toBe("type-mismatch");
});

test("an error in the inputs points at the call", () => {
  const f = jit(marked("(a) => a[0]"));
  expectError(() => f(["x"]), EinTypeError, "invalid-input", "errors.test.ts:");
  expectError(
    () => f(BigInt64Array.of(1n)),
    EinTypeError,
    "input-type",
    "no bigint",
    "errors.test.ts:",
  );
});

test.each([
  ["does arithmetic", (a) => a.get(0) * 2],
  ["reads an element", (a) => a[0] * 2],
  ["reads a length", (a) => a.length],
  ["iterates", ([x]) => x],
])("an unmarked helper that %s is told to add the directive", (_, helper) => {
  const texts = ["not marked", "errors.test.ts:", 'with "use ein"'];
  const calling = jit(marked("(a) => helper(a)", { helper }));
  expectError(() => calling([1]), EinTypeError, "unmarked-function", ...texts);
  expectError(() => jit(helper)([1]), EinTypeError, "unmarked-function", ...texts);
});

test("an unmarked callback is told to add the directive", () => {
  marked("1");
  expectError(() => array((i) => i * 2, 3), EinTypeError, "unmarked-function", 'with "use ein"');
});
