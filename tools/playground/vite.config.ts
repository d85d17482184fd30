import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const packages: string = fileURLToPath(new URL("../../packages", import.meta.url));

/** A page may share memory between threads only if it is served with these. */
const headers: Record<string, string> = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

const PARSER = "@oxc-parser/binding-wasm32-wasip1";

export default defineConfig({
  base: "./",
  resolve: {
    // The page is built from the source, so it needs no other build and is never stale.
    alias: [
      { find: "@ein/syntax/transform", replacement: `${packages}/syntax/src/transform/index.ts` },
      {
        find: /^@ein\/([\w-]+)(\/internal|\/printing)?$/,
        replacement: `${packages}/$1/src$2/index.ts`,
      },
    ],
    // oxc-parser imports its WebAssembly build in a browser, but does not depend on it.
    dedupe: [PARSER],
  },
  optimizeDeps: {
    // Vite does not look inside workers, and would reload the page on finding their imports.
    entries: ["index.html", "src/worker/run.ts"],
    // The parser finds its .wasm file beside itself.
    exclude: [PARSER, "oxc-parser"],
  },
  worker: { format: "es" },
  build: { chunkSizeWarningLimit: 1500, rolldownOptions: { checks: { bundlerTimings: false } } },
  server: { headers },
  preview: { headers },
});
