/** Rehearses a release on a copy of the checkout, and then installs it in each way that users do. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkBundleSize } from "./consumers/bundle-size.js";
import { checkGitInstall } from "./consumers/from-git.js";
import { checkTarballs, checkThirdPartyBackend } from "./consumers/from-tarballs.js";
import { checkFrontendAlone } from "./consumers/frontend-alone.js";
import { Project } from "./consumers/project.js";
import { checkSavedProgram } from "./consumers/saved-program.js";
import { copyCheckout } from "./rehearsal/copy.js";
import { publish } from "./rehearsal/publish.js";
import { type Registry, startRegistry } from "./rehearsal/registry.js";
import { inspect, pack, tarballsOf } from "./rehearsal/tarballs.js";
import { step } from "./step.js";

const scratch = mkdtempSync(join(tmpdir(), "ein-release-"));
const copy = join(scratch, "copy");
const project = (name: string): Project => new Project(join(scratch, name));

async function fromRegistry(registry: Registry): Promise<void> {
  const frontend = project("frontend");
  if (!(await step("@ein/frontend alone", () => checkFrontendAlone(frontend, registry)))) return;
  await step("its bundle", () => checkBundleSize(frontend));
  await step("a saved program with no frontend", () =>
    checkSavedProgram(frontend, project("saved"), registry),
  );
}

async function fromTarballs(tarballs: readonly string[], registry: Registry): Promise<void> {
  const all = project("all");
  if (!(await step("tarballs", () => checkTarballs(all, tarballs, registry)))) return;
  await step("a third-party backend", () => checkThirdPartyBackend(all));
}

async function release(registry: Registry): Promise<void> {
  if (!(await step("changeset version and publish", () => publish(copy, registry)))) return;
  if (!(await step("pnpm pack", () => pack(copy)))) return;
  const tarballs = tarballsOf(copy);
  await Promise.all([
    step("contents, publint and attw", async () => {
      for (const tarball of tarballs) await inspect(tarball);
    }),
    fromRegistry(registry),
    fromTarballs(tarballs, registry),
  ]);
}

const registry = await startRegistry(join(scratch, "registry"));
try {
  await copyCheckout(copy);
  await Promise.all([
    release(registry),
    step("a git URL", () => checkGitInstall(project("git"), copy)),
  ]);
} finally {
  registry.stop();
  rmSync(scratch, { recursive: true, force: true });
}
