import assert from "node:assert/strict";
import { mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { CHECKOUT, packagesOf } from "../workspace/packages.js";
import { run } from "./command.js";
import { type Contents, wrongContents } from "./contents.js";

const ATTW: string = join(CHECKOUT, "tools/release/node_modules/.bin/attw");

/** Packs the built packages of the copy. */
export async function pack(copy: string): Promise<void> {
  await run(copy, "pnpm", "run", "pack:packages");
}

/** The files that `pack` makes. */
export function tarballsOf(copy: string): string[] {
  return packagesOf(copy).map(({ name, version }) =>
    join(copy, "tarballs", `${name.replace("@ein/", "ein-")}-${version}.tgz`),
  );
}

async function unpack(tarball: string): Promise<Contents> {
  const folder = mkdtempSync(`${tarball}-`);
  const listed = await run(folder, "tar", "-tzf", tarball);
  await run(folder, "tar", "-xzf", tarball);
  return new Map(
    listed
      .split("\n")
      .map((file) => [file.replace("package/", ""), readFileSync(join(folder, file), "utf8")]),
  );
}

/** Checks what a tarball holds, and runs publint and attw on it. */
export async function inspect(tarball: string): Promise<void> {
  const problems = wrongContents(await unpack(tarball));
  assert.deepEqual(problems, [], `in ${tarball}:\n${problems.join("\n")}`);

  const bytes = new Uint8Array(readFileSync(tarball)).buffer;
  const { messages, pkg } = await publint({ pack: { tarball: bytes }, level: "warning" });
  const complaints = messages.map((message) => formatMessage(message, pkg));
  assert.deepEqual(complaints, [], `publint on ${tarball}:\n${complaints.join("\n")}`);

  await run(".", ATTW, tarball, "--profile=esm-only", "--no-definitely-typed");
}
