import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { wrongDependencies } from "../src/workspace/direction.js";
import { importsOf } from "../src/workspace/imports.js";
import { CHECKOUT, manifestOf, packagesOf } from "../src/workspace/packages.js";

const packages = packagesOf(CHECKOUT);

describe.each(packages)("$name", (manifest) => {
  test("depends only on what lies below it", () => {
    expect(wrongDependencies(manifest, importsOf(manifest.folder))).toEqual([]);
  });

  test("has the fields of a public package", () => {
    expect(manifest).toMatchObject({
      description: expect.any(String),
      license: "MIT",
      type: "module",
      sideEffects: expect.toBeOneOf([false, expect.any(Array)]),
      engines: { node: expect.stringMatching(/^>=\d+\.\d+$/) },
      files: ["dist"],
    });
  });
});

test("the single package asks for what its parts ask for", () => {
  const thirdParty = (field) =>
    packages
      .flatMap((manifest) => Object.entries(manifest[field] ?? {}))
      .filter(([name]) => !name.startsWith("@ein/"));
  const { dependencies, peerDependenciesMeta } = manifestOf(CHECKOUT);
  expect(dependencies).toEqual(Object.fromEntries(thirdParty("dependencies")));
  expect(peerDependenciesMeta).toEqual(
    Object.fromEntries(thirdParty("peerDependencies").map(([name]) => [name, { optional: true }])),
  );
});

test.each([
  ["backend-native", ["@ein/frontend"], [], "backend-native depends on @ein/frontend"],
  ["backend-jax", ["@ein/backend-cpu"], [], "backend-jax depends on @ein/backend-cpu"],
  ["frontend", ["fflate"], [], "frontend depends on fflate"],
  ["core", [], ["node:fs"], "core imports node:fs"],
  ["npy", ["@ein/core"], ["@ein/compiler"], "npy imports @ein/compiler"],
  ["plots", [], [], "plots has no place in the table of dependencies"],
])("refuses %s with the dependencies %j and the imports %j", (name, declared, imports, problem) => {
  const dependencies = Object.fromEntries(declared.map((other) => [other, "*"]));
  expect(wrongDependencies({ name: `@ein/${name}`, dependencies }, imports)).toEqual([problem]);
});

test.each([
  ["npy", "workspace:*", []],
  ["npy", "workspace:^", ["npy may not rely on @ein/core/internal"]],
  ["backend-cpu", "workspace:*", ["backend-cpu may not rely on @ein/core/internal"]],
])("judges an internal import by %s, which asks for %s", (name, version, problems) => {
  const manifest = { name: `@ein/${name}`, dependencies: { "@ein/core": version } };
  expect(wrongDependencies(manifest, ["@ein/core/internal"])).toEqual(problems);
});

test.each(["optionalDependencies", "peerDependencies"])("counts %s too", (field) => {
  const manifest = { name: "@ein/core", [field]: { fflate: "*" } };
  expect(wrongDependencies(manifest, [])).toEqual(["core depends on fflate"]);
});

test("finds the imports that leave a package", () => {
  const folder = mkdtempSync(join(tmpdir(), "ein-imports-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "src"));
  writeFileSync(join(folder, "src/a.test.ts"), 'import "vitest";');
  writeFileSync(
    join(folder, "src/a.ts"),
    'import "./b.js"; import type { X } from "x"; export * from "../../core/src/y.js";',
  );
  expect(importsOf(folder)).toEqual(["x", "../../core/src/y.js"]);
});
