import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { packagesOf } from "../workspace/packages.js";
import { run } from "./command.js";
import type { Registry } from "./registry.js";

/** Follows the steps of a release in the copy, and checks that every package arrives. */
export async function publish(copy: string, registry: Registry): Promise<string> {
  await run(
    copy,
    "pnpm",
    "install",
    "--frozen-lockfile",
    "--prefer-offline",
    "--filter={./packages/*}...",
  );
  await registry.run(copy, "pnpm", "exec", "changeset", "version");
  const packages = packagesOf(copy);
  for (const { name, version, folder, publishConfig } of packages) {
    assert.notEqual(version, "0.0.0", `${name} has no changeset for its first release`);
    assert.ok(existsSync(join(folder, "CHANGELOG.md")), `${name} has no changelog`);
    assert.equal(
      publishConfig,
      undefined,
      `${name} has a publishConfig, which may name a registry`,
    );
  }
  for (const client of ["npm", "pnpm"]) {
    const found = await registry.run(copy, client, "config", "get", "@ein:registry");
    assert.equal(found, registry.url, `${client} would publish elsewhere`);
  }

  await registry.run(copy, "pnpm", "run", "release");
  const tags = (await run(copy, "git", "tag")).split("\n");
  for (const { name, version } of packages) {
    const response = await fetch(`${registry.url}${name}/${version}`);
    assert.ok(response.ok, `${name}@${version} was not published`);
    assert.ok(tags.includes(`${name}@${version}`), `${name}@${version} was not tagged`);
  }
  return `${packages.length} packages, at ${[...new Set(packages.map((p) => p.version))].join(", ")}`;
}
