import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { tensor } from "@ein/core";
import { expect, onTestFinished, test } from "vitest";
import { blocksOf } from "../src/blocks.js";
import * as shown from "../src/checks.js";
import { instrument } from "../src/instrument.js";
import { brokenLinks } from "../src/links.js";

function run(code) {
  const body = instrument(`${code}\n`, "checks").replace(/^import .*/m, "");
  new Function("shown", "tensor", "console", body)(shown, tensor, { log() {} });
}

test.each([
  ["1 + 1; // 2", "1 + 1; // 3"],
  ["const x = [1, 2]; // [1, 2]: a pair", "const x = [1, 2]; // [1, 3]: a pair"],
  ["console.log(-1); // -1, as in Python", "console.log(-1); // 1, as in Python"],
  ["({ a: tensor([1]) }); // { a: Tensor [1] }", "({ a: tensor([1]) }); // { a: Tensor [2] }"],
  ["[1 / 3]; // about [0.33]", "[1 / 3]; // about [0.34]"],
  ["1.23e-9; // about 1.2e-9", "1.26e-9; // about 1.2e-9"],
  ["1 / 4; // 0.25", "1 / 3; // 0.33"],
  ["null.x; // TypeError: Cannot", "null.x; // RangeError"],
  ["1; // 2 is prose here", "1; // TypeError"],
  ["'a\\n b';\n// a\n//  b", "'a\\n b';\n// a\n// b"],
  ["1;\n// 2\n3;", "1;\n// 2\n\n3;"],
])("%j passes and %j fails", (right, wrong) => {
  run(right);
  expect(() => run(wrong)).toThrow(expect.objectContaining({ code: "ERR_ASSERTION" }));
});

test("finds the TypeScript blocks, their lines, and what they quote", () => {
  expect(blocksOf("# A\n```sh\nls\n```\n```ts\na;\n```\n\n```ts from=b.ts\nb;\n```\n")).toEqual([
    { line: 5, code: "a;\n" },
    { line: 9, code: "b;\n", from: "b.ts" },
  ]);
});

test("finds links to missing files and headings", () => {
  const folder = mkdtempSync(join(tmpdir(), "ein-links-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const page = join(folder, "a.md");
  writeFileSync(page, "## The `jit` call\n[x](#the-jit-call) [x](a.md#other) [x](b.md) `f[0](x)`");
  expect(brokenLinks(page)).toEqual(["a.md#other", "b.md"]);
});
