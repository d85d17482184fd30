/** Runs Ein in a process of its own, from a minified bundle of the source. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll } from "vitest";

const packages = fileURLToPath(new URL("../../..", import.meta.url));

/**
 * Bundles the packages `names` before the tests. Gives a function that runs the body of a module in
 * which all their exports are on `ein`, and gives the JSON that it prints.
 */
export function useScripts(names) {
  let folder = "";
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "ein-test-"));
    const entry = join(folder, "entry.js");
    writeFileSync(entry, names.map((name) => `export * from "@ein/${name}";`).join("\n"));
    const fromVitest = createRequire(createRequire(import.meta.url).resolve("vitest/package.json"));
    const { build } = await import(fromVitest.resolve("vite"));
    const native = join(packages, "backend-native/node_modules/koffi/index.js");
    await build({
      configFile: false,
      logLevel: "error",
      root: folder,
      resolve: {
        alias: [
          {
            find: /^@ein\/([\w-]+)(\/internal|\/printing)?$/,
            replacement: `${packages}$1/src$2/index.ts`,
          },
        ],
      },
      build: {
        ssr: entry,
        minify: true,
        rollupOptions: {
          external: ["koffi"],
          output: { entryFileNames: "ein.mjs", paths: { koffi: native } },
        },
      },
    });
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function commandFor(body, flags = []) {
    const source = `import * as ein from ${JSON.stringify(join(folder, "dist/ein.mjs"))};\n${body}`;
    return [process.execPath, [...flags, "--input-type=module", "--eval", source]];
  }
  /** `megabytes` caps what the process may write to, so an attempt on more fails at once. */
  function run(body, { flags = [], env = {}, megabytes = 0, timeout = 100_000 } = {}) {
    const [node, args] = commandFor(body, flags);
    const cap = megabytes > 0 ? `ulimit -d ${megabytes * 1024}; ` : "";
    const command = cap ? ["sh", ["-c", `${cap}exec "$@"`, "sh", node, ...args]] : [node, args];
    const options = { encoding: "utf8", timeout, env: { ...process.env, ...env } };
    const { status, signal, stdout, stderr } = spawnSync(...command, options);
    if (status !== 0)
      throw new Error(`the script ended with ${signal ?? status}:\n${stderr.slice(-2000)}`);
    return JSON.parse(stdout);
  }
  return Object.assign(run, { commandFor, bundle: () => join(folder, "dist/ein.mjs") });
}
