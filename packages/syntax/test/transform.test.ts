import { SourceMap } from "node:module";
import { describe, expect, test } from "vitest";
import { transform } from "../src/transform/index.js";
import { marked, unmarked } from "./harness.js";

describe("on plain values, marked code runs as it is written", () => {
  // biome-ignore format: one case to a line
  test.each([
    "() => ['a' + 1, '3' * '4', 2n ** 64n, -(1n), null == undefined, '1' == 1, [] + {}, typeof missing, void 0, 'k' in { k: 1 }]",
    "() => { let n = 1n, s = '5'; n++; return [n, s++, s, --s, (s **= 2), (s ??= 0), (s &&= 7)]; }",
    "() => { const log = []; const at = (x) => (log.push(x), x); const o = { 1: 1 }; at(o)[at(1)] += at(2); at(o)[at(1)]++; return [log, o]; }",
    "() => { const o = { n: 1, m() { return this.n; }, none: null }; return [o.m(), o['m'](), (o.m)(), o?.m?.(), o.x?.(), o.none?.a.b(), o.none?.[0], delete o.n, delete o.none?.a, o.n]; }",
    "() => { const fs = []; for (let i = 0; i < 3; i++) fs.push(() => i); for (const j of 'ab') fs.push(() => j); return fs.map((f) => f()); }",
    "() => { const fs = []; for (let i = 0; i < 5; i++) { fs.push(() => i); i++; } return fs.map((f) => f()); }",
    "() => { const out = []; a: for (const k in { x: 1, y: 2 }) { b: c: for (let i = 0; ; i++) { if (i > 1) continue a; if (!i) continue b; out.push(k + i); } } return out; }",
    "() => { const out = []; for (let i = 0; i < 3; i++) { try { if (i) continue; out.push(i); } finally { out.push('f'); } } return out; }",
    "() => { for (const x of [1, 2]) { try { if (x === 1) throw { x }; return 'end'; } catch ({ x: y }) { if (y > 1) return y; } } }",
    "() => { let closed = false; function* g() { try { for (let i = 0; ; i++) yield i > 1 ? yield i : i; } finally { closed = true; } } for (const x of g()) if (x > 1) break; return closed; }",
    "async () => { const o = { n: 1 }; o.n += await 2; for await (const x of [1]) if (x) o.n *= (x && (await 3)); return o?.[await 'n']; }",
    "() => { class A { #n = 1; static k = 2 * 3; static { if (A.k) A.k++; } #up() { return ++this.#n; } get n() { return this.#up(); } m(x) { return x; } } class B extends A { constructor() { super(); this.z = new.target.k; } m(x) { if (x) return super.m(x) + this.n; } } return [new B().m(1), new B().z]; }",
    "() => (function (a, [b, c = a] = [], { length } = 'xyz', ...rest) { if (a) return [arguments.length, b, c, length, rest, this.k]; }).call({ k: 1 }, 5, [6])",
    "() => { const o = {}; let a, b; [a, o.x = 2, ...b] = [1, undefined, 3]; ({ a, y: o['y'] } = { a: 4, y: 5 }); for (o.z of [6]); return [a, b, o]; }",
    "() => { switch (1) { case 1: let y; case 2: y = 3; return y; } }",
    "() => { if (true) { var v = g(); } return [v, w]; var w = 1; function g() { return 2; } }",
    // biome-ignore lint/suspicious/noTemplateCurlyInString: the string is source code
    "() => { let a = 1\n let b = a\n ++b\n if (a) a--\n else a++\n do a++; while (a < 3)\n return [a, b, String.raw`${a}\\n`, `${a + b}`, (1, 2)] // end\n }",
    "() => { const f = () => {}; let g; g = () => {}; return [f.name, g.name, (([a], b) => a).length]; }",
    "() => { const queue = [3]; for (let i = 0; i < queue.length; i++) if (queue[i]) queue.push(queue[i] - 1); return queue; }",
  ])("%j", async (source) => {
    expect(await marked(source)()).toEqual(await unmarked(source)());
  });
});

test("a module with nothing marked is left alone", () => {
  expect(transform("export const x = 1 + y;", "a.js")).toBeUndefined();
  expect(
    transform('const text = "use ein"; f(() => { g(); "use ein"; });', "a.js"),
  ).toBeUndefined();
});

test("only marked functions change, and the header follows the hashbang and directives", () => {
  const source =
    '#!/usr/bin/env node\n"use client"\nconst $ein = a * b;\nclass C { m(x) { "use ein"; return x * x; } }';
  const { code } = transform(source, "a.js");
  expect(code).toMatch(
    /^#!.*\n+"use client"\nimport \{ runtime as \$ein\$ \} from "@ein\/syntax";/,
  );
  expect(code).toContain("const $ein = a * b;");
  expect(code).toContain('$ein$.binary("a.js:4:36", "*", x, x)');
  expect(transform(code, "a.js")).toBeUndefined();
});

test("TypeScript and JSX pass through, and so does what bundlers read", () => {
  const source = `"use ein";
    import type { T } from "./t.js";
    enum E { A = 1 << 2 }
    type N = -1;
    declare function g(x: number): void;
    @sealed export class C<U> { constructor(private readonly x: number = -y) {} declare z: U; }
    export const f = <V,>([a, b]: [number, number], c?: V): number => (a as number) + b! + g<V>(c satisfies V);
    const view = <p title={a + 1}>é {b}</p>, url = new URL("./w.js", import.meta.url), all = import.meta.glob("./*");`;
  const { code } = transform(source, "a.tsx");
  for (const kept of [
    "enum E { A = 1 << 2 }",
    "type N = -1;",
    "@sealed export class",
    'new URL("./w.js", import.meta.url)',
    'import.meta.glob("./*")',
    "é {b}</p>",
  ]) {
    expect(code).toContain(kept);
  }
  expect(transform(`"use ein";${code}`, "a.tsx").code).toContain("@sealed export class");
});

test("the source map leads back to each name", () => {
  const source =
    'const é = "😀";\nfunction f(x) {\n  "use ein";\n  if (x > 0)\n    return 1 + helper(x);\n}';
  const { code, map } = transform(source, "a.js");
  const lines = code.split("\n");
  const line = lines.findIndex((text) => text.includes(", helper,"));
  const entry = new SourceMap(map).findEntry(line, lines[line].indexOf(", helper,") + 2);
  expect(entry).toMatchObject({ originalSource: "a.js", originalLine: 4, originalColumn: 15 });
});

test("a syntax error has its file and line", () => {
  expect(() => transform('"use ein";\nlet = = 1;', "a.js")).toThrow(SyntaxError);
  expect(() => transform('"use ein";\nconst x = ;', "a.js")).toThrow(
    /Unexpected token\n {2}at a\.js:2:11/,
  );
});
