import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { wasm } from "@ein/backend-wasm";
import { setDefaultBackend } from "@ein/frontend";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import "../../../packages/backend-jax/test/jax-js.js";
import { blocksOf } from "../src/blocks.js";
import { instrument } from "../src/instrument.js";
import { brokenLinks } from "../src/links.js";
import { pagesOf } from "../src/pages.js";
import { typeCheck } from "../src/type-check.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const root = path("../../..");
// Inside this package, so that a block's imports resolve to its dependencies.
const modules = path("../.blocks");

const pages = pagesOf(root).map((page) => ({
  page,
  blocks: blocksOf(readFileSync(join(root, page), "utf8")).map((block) => ({
    ...block,
    file: block.from
      ? resolve(root, dirname(page), block.from)
      : join(modules, `${page.replaceAll("/", "-")}-${block.line}.ts`),
  })),
}));

const home = process.cwd();
let errorsOf: (file: string) => string[];
let scratch: string;

beforeAll(() => {
  const blocks = pages.flatMap(({ blocks }) => blocks);
  rmSync(modules, { recursive: true, force: true });
  mkdirSync(modules);
  for (const { from, file, code } of blocks) if (!from) writeFileSync(file, code);
  errorsOf = typeCheck(
    root,
    blocks.map(({ file }) => file),
  );
  scratch = mkdtempSync(join(tmpdir(), "ein-manual-"));
  vi.spyOn(console, "log").mockImplementation(() => {});
}, 120_000);

beforeEach(() => {
  process.chdir(mkdtempSync(join(scratch, "block-")));
  // Files that Ein cannot write itself. run.npz is numpy.savez of floats and of strings.
  cpSync(path("fixtures"), ".", { recursive: true });
  setDefaultBackend(wasm());
});

afterAll(() => {
  process.chdir(home);
  for (const folder of [scratch, modules]) rmSync(folder, { recursive: true, force: true });
});

const unindented = (text) => text.replace(/^ +/gm, "");

for (const { page, blocks } of pages) {
  describe(page, () => {
    test("its links lead somewhere", () => expect(brokenLinks(join(root, page))).toEqual([]));

    for (const { line, code, from, file } of blocks) {
      test(`the block at line ${line} ${from ? `quotes ${from}` : "runs"}`, async () => {
        expect(errorsOf(file)).toEqual([]);
        if (from) {
          expect(unindented(readFileSync(file, "utf8"))).toContain(unindented(code));
          return;
        }
        writeFileSync(file, instrument(code, "../src/checks.js"));
        await import(file);
      });
    }
  });
}
