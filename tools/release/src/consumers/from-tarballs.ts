import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { run } from "../rehearsal/command.js";
import type { Registry } from "../rehearsal/registry.js";
import { CHECKOUT, entryPointsOf, packagesOf } from "../workspace/packages.js";
import { importAll, runOperators, runReadme } from "./examples.js";
import type { Project } from "./project.js";

/** One `npm install` of all the tarballs gives every entry point. */
export async function checkTarballs(
  project: Project,
  tarballs: readonly string[],
  registry: Registry,
): Promise<void> {
  // If npm did look for one of Ein's packages, it must not find a stranger's.
  project.write(".npmrc", `@ein:registry=${registry.url}\n`);
  await project.install(run, ...tarballs);
  for (const [name, origin] of project.installed()) {
    if (name.includes("@ein/")) assert.match(origin, /^file:/, `${name} came from ${origin}`);
  }
  await importAll(project, packagesOf(CHECKOUT).flatMap(entryPointsOf));
  await runReadme(project);
  await runOperators(project);
}

/** The manual's backend compiles and passes the conformance suite, given only installed packages. */
export async function checkThirdPartyBackend(project: Project): Promise<void> {
  for (const folder of ["src", "test"]) {
    const from = join(CHECKOUT, "docs/examples/backend", folder);
    cpSync(from, join(project.folder, folder), { recursive: true });
  }
  await project.compile("src/index.ts");
  await project.node("node_modules/vitest/vitest.mjs", "run");
}
