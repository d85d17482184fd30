import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { build, type OutputChunk } from "rolldown";
import type { Project } from "./project.js";

const MAX_BYTES = 80_000;

const kB = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;

/** Weighs every export of `@ein/frontend`, minified by Vite's bundler and gzipped. */
export async function checkBundleSize(project: Project): Promise<string> {
  project.write("bundle.js", 'export * from "@ein/frontend";');
  const { output } = await build({
    cwd: project.folder,
    input: "bundle.js",
    platform: "browser",
    // As Vite asks.
    resolve: { conditionNames: ["module", "browser", "import", "default"] },
    write: false,
    output: { minify: true, comments: false },
  });
  const bytes = gzipSync(output[0].code, { level: 9 }).length;
  const summary = `${kB(bytes)} of ${kB(MAX_BYTES)}`;
  assert.ok(
    bytes <= MAX_BYTES,
    `${summary}. Before minifying, these weigh most:\n${heaviest(output[0])}`,
  );
  return summary;
}

function heaviest({ modules }: OutputChunk): string {
  const folders = new Map<string, number>();
  for (const [file, { renderedLength }] of Object.entries(modules)) {
    const name = file.replace(/.*@ein\/([\w-]+)\/dist\/modules(\/[\w-]+(?=\/))?.*/, "$1$2");
    folders.set(name, (folders.get(name) ?? 0) + renderedLength);
  }
  return [...folders]
    .sort(([, a], [, b]) => b - a)
    .slice(0, 12)
    .map(([name, size]) => `  ${name}: ${kB(size)}`)
    .join("\n");
}
