import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import type { Project } from "./project.js";

const MAX_BYTES = 80_000;

const kB = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;

/** All of `@ein/frontend`, which includes its default backend, bundles for browsers within the limit. */
export async function checkBundleSize({ folder }: Project): Promise<string> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: 'export * from "@ein/frontend";', resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const bytes = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  const summary = `${kB(bytes)} of ${kB(MAX_BYTES)}, minified and gzipped`;

  const folders = new Map<string, number>();
  for (const [file, input] of Object.entries(Object.values(metafile.outputs)[0].inputs)) {
    const name = file.replace(/.*@ein\/([\w-]+)\/dist(\/[\w-]+(?=\/))?.*/, "$1$2");
    folders.set(name, (folders.get(name) ?? 0) + input.bytesInOutput);
  }
  const heaviest = [...folders].sort(([, a], [, b]) => b - a).slice(0, 12);
  const table = heaviest.map(([name, size]) => `  ${name}: ${kB(size)}`).join("\n");
  assert.ok(bytes <= MAX_BYTES, `${summary}. The heaviest folders, before gzip:\n${table}`);
  return summary;
}
