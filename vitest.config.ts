import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import ein from "./packages/syntax/src/plugins/vite.js";

const root: string = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig(({ mode }) => ({
  plugins: [ein()],
  resolve: {
    // Tests run on the source, so a failure points at a line that can be edited. With
    // `--mode built` they import the packages as users get them.
    alias: [
      { find: /^@ein\/examples$/, replacement: `${root}docs/examples/src/index.ts` },
      {
        find: "@ein/examples-operators",
        replacement: `${root}docs/examples/operators/src/index.ts`,
      },
      {
        find: /^@ein\/([\w-]+)(\/internal|\/printing)?$/,
        replacement: `${root}packages/$1/${mode === "built" ? "dist$2/index.js" : "src$2/index.ts"}`,
      },
    ],
  },
  test: {
    include: [
      "{packages,tools,docs}/*/{src,test}/**/*.test.ts",
      "docs/examples/*/test/**/*.test.ts",
    ],
    testTimeout: 120_000,
    maxWorkers: "100%",
  },
}));
