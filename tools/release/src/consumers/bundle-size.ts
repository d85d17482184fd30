import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { build, type OutputChunk } from "rolldown";
import type { Project } from "./project.js";

const MAX_BYTES = 80_000;

const kB = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;

/** Every export of `@ein/frontend`, with its default backend, fits the limit in Vite's bundler. */
export async function checkBundleSize(project: Project): Promise<string> {
  project.write("bundle.js", 'export * from "@ein/frontend";');
  const { output } = await build({
    cwd: project.folder,
    input: "bundle.js",
    platform: "browser",
    write: false,
    output: { minify: true, comments: false },
  });
  const [chunk] = output;
  const bytes = gzipSync(chunk.code, { level: 9 }).length;
  const summary = `${kB(bytes)} of ${kB(MAX_BYTES)}, minified and gzipped`;
  assert.ok(bytes <= MAX_BYTES, `${summary}. Before either, these weigh most:\n${heaviest(chunk)}`);
  return summary;
}

function heaviest({ modules }: OutputChunk): string {
  const folders = new Map<string, number>();
  for (const [file, { renderedLength }] of Object.entries(modules)) {
    const name = file.replace(/.*@ein\/([\w-]+)\/dist(\/[\w-]+(?=\/))?.*/, "$1$2");
    folders.set(name, (folders.get(name) ?? 0) + renderedLength);
  }
  return [...folders]
    .sort(([, a], [, b]) => b - a)
    .slice(0, 12)
    .map(([name, size]) => `  ${name}: ${kB(size)}`)
    .join("\n");
}
