import assert from "node:assert/strict";
import type { Registry } from "../rehearsal/registry.js";
import { runReadme } from "./examples.js";
import type { Project } from "./project.js";

/** `@ein/frontend` runs and type-checks the README's example, and brings no third-party package. */
export async function checkFrontendAlone(project: Project, registry: Registry): Promise<void> {
  await project.install(registry.run, "@ein/frontend");
  assert.deepEqual(
    [...project.installed().keys()],
    ["@ein/backend-wasm", "@ein/compiler", "@ein/core", "@ein/frontend"],
  );
  await runReadme(project);
}
