import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { build, type OutputChunk } from "rolldown";
import type { Project } from "./project.js";

const GRADIENTS = ["grad", "valueAndGrad", "stopGradient"];

/**
 * The goal is 80 kB for everything. With gradients the package misses it, so that bound only keeps
 * it from growing.
 */
const BUNDLES = [
  { label: "without gradients", omitted: GRADIENTS, maxBytes: 80_000 },
  { label: "every export", omitted: [], maxBytes: 85_000 },
];

const kB = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;

/** Weighs `@ein/frontend` with its default backend, minified by Vite's bundler and gzipped. */
export async function checkBundleSize(project: Project): Promise<string> {
  const { exports } = await bundle(project, "*");
  const summaries: string[] = [];
  for (const { label, omitted, maxBytes } of BUNDLES) {
    const names = exports.filter((name) => !omitted.some((other) => other === name));
    const chunk = await bundle(project, `{ ${names.join(", ")} }`);
    const bytes = gzipSync(chunk.code, { level: 9 }).length;
    const summary = `${label}: ${kB(bytes)} of ${kB(maxBytes)}`;
    assert.ok(
      bytes <= maxBytes,
      `${summary}. Before minifying, these weigh most:\n${heaviest(chunk)}`,
    );
    summaries.push(summary);
  }
  return summaries.join("; ");
}

async function bundle(project: Project, names: string): Promise<OutputChunk> {
  project.write("bundle.js", `export ${names} from "@ein/frontend";`);
  const { output } = await build({
    cwd: project.folder,
    input: "bundle.js",
    platform: "browser",
    write: false,
    output: { minify: true, comments: false },
  });
  return output[0];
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
