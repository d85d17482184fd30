import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { CHECKOUT, packagesOf } from "../workspace/packages.js";
import { run } from "./command.js";

const ATTW: string = join(CHECKOUT, "tools/release/node_modules/.bin/attw");

/** Packs the built packages of the copy, and gives the files. */
export async function pack(copy: string): Promise<string[]> {
  await run(copy, "pnpm", "run", "pack:packages");
  return packagesOf(copy).map(({ name, version }) =>
    join(copy, "tarballs", `${name.replace("@ein/", "ein-")}-${version}.tgz`),
  );
}

/** Checks what a tarball holds, and runs publint and attw on it. */
export async function inspect(tarball: string): Promise<void> {
  const listed = await run(".", "tar", "-tzf", tarball);
  const files = listed.split("\n").map((file) => file.replace("package/", ""));
  const companions = files
    .filter((file) => file.endsWith(".js"))
    .flatMap((file) => [`${file}.map`, file.replace(/\.js$/, ".d.ts")]);
  const missing = ["README.md", "LICENSE", ...companions].filter((file) => !files.includes(file));
  assert.deepEqual(missing, [], `${tarball} lacks ${missing.join(", ")}`);
  const tests = files.filter((file) => /\.test(-d)?\./.test(file));
  assert.deepEqual(tests, [], `${tarball} holds ${tests.join(", ")}`);

  const bytes = new Uint8Array(readFileSync(tarball)).buffer;
  const { messages, pkg } = await publint({ pack: { tarball: bytes }, level: "warning" });
  const complaints = messages.map((message) => formatMessage(message, pkg));
  assert.deepEqual(complaints, [], `publint on ${tarball}:\n${complaints.join("\n")}`);

  await run(".", ATTW, tarball, "--profile=esm-only", "--no-definitely-typed");
}
