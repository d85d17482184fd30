import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";

/**
 * Joins the modules under `from` into a few files under `to`, one for each of `entries` and those
 * that they share. Node loads them many times faster than a file for each module.
 */
export async function bundle(from: string, to: string, entries: readonly string[]): Promise<void> {
  await build({
    input: Object.fromEntries(entries.map((entry) => [entry, join(from, `${entry}.js`)])),
    external: /^@ein\//,
    platform: "neutral",
    plugins: [
      {
        name: "source maps",
        load: (file) =>
          file.startsWith(from)
            ? { code: readFileSync(file, "utf8"), map: readFileSync(`${file}.map`, "utf8") }
            : null,
      },
    ],
    output: {
      dir: to,
      sourcemap: true,
      chunkFileNames: "shared/[name].js",
      minifyInternalExports: false,
      comments: false,
    },
  });
}
