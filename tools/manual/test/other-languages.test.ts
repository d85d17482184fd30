import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { interpreter, programFromJSON, programToJSON, run } from "@ein/core";
import { toPython } from "@ein/export-python";
import { array, jit, sum, t } from "@ein/frontend";
import { expect, onTestFinished, test } from "vitest";
import { withPython } from "../../../packages/export-python/test/python.js";
import { blocksOf } from "../src/blocks.js";
import { pagesOf } from "../src/pages.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const pages = pagesOf(root).map((page) => ({ page, text: readFileSync(join(root, page), "utf8") }));
const blocksIn = (language) =>
  pages.flatMap(({ page, text }) => blocksOf(text, language).map((block) => ({ page, ...block })));

/** What the pages export, as their own blocks of TypeScript do. */
const distances = jit([t.mat(t.float), t.mat(t.float)], (a, b) =>
  array((i, j) => sum((k) => a.get(i, k).sub(b.get(j, k)).abs())),
);
const moduleFor = (target) => toPython(distances.program(), { target, name: "distances" });

const isListing = ({ code }) => code.includes("def distances");
const targetOf = ({ code }) => /^import (torch|dask)/m.exec(code)?.[1] ?? "numpy";

test("every block is in a language that is run, but for commands and plain text", () => {
  const languages = pages.flatMap(({ text }) =>
    [...text.matchAll(/^ *```(\w+)/gm)].map(([, name]) => name),
  );
  expect(new Set(languages)).toEqual(new Set(["ts", "python", "json", "sh"]));
});

test.each(blocksIn("json"))(
  "the program saved in $page loads, runs and saves as shown",
  ({ code }) => {
    const program = programFromJSON(code);
    expect(run(program, [[3, 4]], interpreter())).toEqual([25]);
    expect(programToJSON(program)).toBe(code);
  },
);

test.each(blocksIn("python").filter(isListing))("$page lists what is exported", ({ code }) => {
  expect(moduleFor("numpy").replace(/\n {4}"""[\s\S]*?"""/, "")).toContain(code);
});

for (const block of blocksIn("python").filter((block) => !isListing(block))) {
  withPython(targetOf(block), ({ file }) => {
    test(`the block at line ${block.line} of ${block.page} gives what it says`, () => {
      const folder = mkdtempSync(join(tmpdir(), "ein-manual-"));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      writeFileSync(join(folder, "distances.py"), moduleFor(targetOf(block)));
      const [line, expression, claim] = /^(.+?) {2}# (.+)$/m.exec(block.code);
      const script = block.code.replace(line, `print(${expression})`);
      const printed = execFileSync(file, ["-B", "-c", script], { cwd: folder, encoding: "utf8" });
      expect(printed.trim()).toBe(claim);
    });
  });
}
