import { expect, test } from "vitest";
import { wrongContents } from "../src/rehearsal/contents.js";

const SOUND: Readonly<Record<string, string>> = {
  "package.json": '{ "sideEffects": ["./dist/a.js"] }',
  "README.md": "",
  LICENSE: "",
  "dist/a.js": "",
  "dist/a.d.ts": "",
  "dist/a.js.map": '{ "sources": ["../src/a.ts"], "sourcesContent": ["a"] }',
};

test("a sound package passes", () => {
  expect(wrongContents(new Map(Object.entries(SOUND)))).toEqual([]);
});

test.each(Object.keys(SOUND))("a package without %s is refused", (file) => {
  const contents = new Map(Object.entries(SOUND));
  contents.delete(file);
  expect(wrongContents(contents)).toEqual([`${file} is missing`]);
});

test.each([
  ["dist/a.test.d.ts", "", "is a test"],
  ["dist/a.js.map", '{ "sources": ["../src/a.ts"] }', "does not hold its source"],
])("a package is refused if %s, with the text %j, %s", (file, text, problem) => {
  const contents = new Map(Object.entries(SOUND)).set(file, text);
  expect(wrongContents(contents)).toEqual([`${file} ${problem}`]);
});

test("a package with both forms needs each entry point, and types beside its modules", () => {
  const exports = { ".": { module: "./dist/modules/a.js", default: "./dist/a.js" } };
  const contents = new Map(Object.entries(SOUND))
    .set("package.json", JSON.stringify({ exports }))
    .set("dist/modules/b.js", 'export { b } from "../a.js";\n');
  expect(wrongContents(contents)).toEqual([
    "dist/modules/a.js is missing",
    "dist/modules/b.d.ts is missing",
  ]);
});
