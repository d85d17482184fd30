import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { compileShortened } from "../src/compile.js";

const BASE = new URL("../../../tsconfig.base.json", import.meta.url).pathname;

/** Builds a package of `code.ts`, and of an index that exports `names` from it. */
function built(code, names = "answer") {
  const folder = mkdtempSync(join(tmpdir(), "ein-shorten-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "src"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ extends: BASE }));
  writeFileSync(join(folder, "src/code.ts"), code);
  writeFileSync(join(folder, "src/index.ts"), `export { ${names} } from "./code.js";`);
  compileShortened(join(folder, "tsconfig.json"));
  return (file) => readFileSync(join(folder, "dist", file), "utf8");
}

const load = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`);

test("renames members wherever they are used, and leaves types and source maps as written", async () => {
  const source = `
    const e = 100;
    export class Counter {
      readonly record: { start: number };
      constructor(protected readonly start: number) { this.record = { start }; this.record.start += e; }
      advanced(): number { const { start } = this; return start + 1; }
    }
    class Double extends Counter {
      private readonly factor = 2;
      override advanced(): number { return this.factor * super.advanced(); }
    }
    const counter: Counter = new Double(4);
    export const answer: number[] = [counter.advanced(), counter.record.start];`;
  const read = built(source);
  expect(read("code.js")).not.toMatch(/advanced|factor|record/);
  expect((await load(read("code.js"))).answer).toEqual([10, 104]);
  expect(read("code.d.ts")).toContain("advanced(): number");
  expect(JSON.parse(read("code.js.map")).sourcesContent).toEqual([source]);
});

test("keeps the names that are exported, implemented or inherited from outside", async () => {
  const read = built(
    `export class Public { shown = 1; }
    class Failure extends Error implements Record<"code", number> {
      override name = "Failure";
      code = 2;
      hidden = 3;
    }
    export const answer: object = new Failure();`,
    "answer, Public",
  );
  const { answer, Public } = await load(read("code.js"));
  expect({ ...new Public(), ...answer }).toEqual({ shown: 1, name: "Failure", code: 2, e: 3 });
});

test.each([
  ["class A { size = 1; } export const answer: { size: number } = new A();", /say `implements`/],
  ['class A { size = 1; } export const answer: number = new A()["size"];', /say `implements`/],
  ["class A { size = 1; } export const answer: string = new A().size;", /source has errors/],
  [
    "class A { size = 1; } class B { other = 2; size = 3; } export const answer = (x: A | B) => x.size;",
    /size is read from a union/,
  ],
])("refuses %s", (source, message) => {
  expect(() => built(source)).toThrow(Error);
  expect(() => built(source)).toThrow(message);
});
