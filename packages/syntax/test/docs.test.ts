import { readFileSync } from "node:fs";
import * as syntax from "@ein/syntax";
import ts from "typescript";
import { expect, test } from "vitest";
import { transform } from "../src/transform/index.js";

/** A line such as `f(x); // 3`, or the last line of such a call. */
const RESULT = /^((?:\w.*\n(?: .*\n)+)?\S.*); \/\/ (.+)$/gm;

test.each(["../README.md", "../../../docs/operators.md"])(
  "the examples of %s give what they say",
  (page) => {
    const text = readFileSync(new URL(page, import.meta.url), "utf8");
    const blocks = Array.from(text.matchAll(/```ts\n([^`]+)```/g), ([, block]) => block);
    expect(blocks).not.toHaveLength(0);
    for (const block of blocks) {
      const checked = block.replace(RESULT, "expect($1).toEqual($2);");
      expect(checked).not.toContain("// ");
      const { outputText } = ts.transpileModule(transform(checked, "page.ts").code, {
        compilerOptions: { module: "commonjs" },
      });
      new Function("require", "exports", "expect", outputText)(() => syntax, {}, expect);
    }
  },
);
