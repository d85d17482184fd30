import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { blocksOf, instrument } from "@ein/manual";
import { CHECKOUT } from "../workspace/packages.js";
import type { Project } from "./project.js";

/** What a project calls one of Ein's entry points, given its usual name. */
export type Naming = (specifier: string) => string;

const CHECKS: string = import.meta.resolve("@ein/manual/checks");

/** Type-checks and runs the first example of a page, and checks the values that it shows. */
async function runExample(
  project: Project,
  page: string,
  nameOf: Naming,
  ...flags: string[]
): Promise<void> {
  const [{ code }] = blocksOf(readFileSync(join(CHECKOUT, page), "utf8"));
  project.write("example.ts", code.replace(/@ein\/[\w/-]+/g, nameOf));
  await project.compile("example.ts");
  const checked = instrument(readFileSync(join(project.folder, "example.js"), "utf8"), CHECKS);
  assert.match(checked, /shown\.value\(/, `the first example of ${page} shows no value`);
  project.write("example.js", checked);
  await project.node(...flags, "example.js");
}

/** The example on the README's first screen. */
export function runReadme(project: Project, nameOf: Naming = String): Promise<void> {
  return runExample(project, "README.md", nameOf);
}

/** An example with plain operators, whose transform adds an import of its own package. */
export function runOperators(project: Project, nameOf: Naming = String): Promise<void> {
  const loader = `--import=${nameOf("@ein/syntax/register")}`;
  return runExample(project, "packages/syntax/README.md", nameOf, loader);
}

/** Checks that entry points have types, and loads them with the third-party packages that they need. */
export async function importAll(project: Project, specifiers: readonly string[]): Promise<void> {
  const lines = specifiers.map((specifier, at) => `export * as entry${at} from "${specifier}";\n`);
  project.write("all.ts", lines.join(""));
  // The declarations of the array libraries and bundlers do not all compile.
  await project.compile("--skipLibCheck", "all.ts");
  await project.node("all.js");
}
