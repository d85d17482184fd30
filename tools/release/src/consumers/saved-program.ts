import assert from "node:assert/strict";
import type { Registry } from "../rehearsal/registry.js";
import type { Project } from "./project.js";

const SAVE = `
import { programToJSON } from "@ein/core";
import { array, jit, sum, t } from "@ein/frontend";
const apply = jit([t.mat(t.float), t.vec(t.float)], (a, v) =>
  array((i) => sum((k) => a.get(i, k).mul(v.get(k)))),
);
console.log(programToJSON(apply.program()));
`;

const LOAD = `
import { readFileSync } from "node:fs";
import { cpu } from "@ein/backend-cpu";
import { programFromJSON, run } from "@ein/core";
const program = programFromJSON(readFileSync("program.json", "utf8"));
const [result] = run(program, [[[1, 2], [3, 4]], [5, 6]], cpu());
console.log(JSON.stringify(result.toArray()));
`;

/** A program saved in a project with the frontend runs in one without it. */
export async function checkSavedProgram(
  author: Project,
  project: Project,
  registry: Registry,
): Promise<void> {
  author.write("save.js", SAVE);
  project.write("program.json", await author.node("save.js"));
  await project.install(registry.run, "@ein/core", "@ein/backend-cpu");
  assert.deepEqual(
    [...project.installed().keys()],
    ["@ein/backend-cpu", "@ein/compiler", "@ein/core"],
  );
  project.write("load.js", LOAD);
  assert.equal(await project.node("load.js"), "[17,39]");
}
