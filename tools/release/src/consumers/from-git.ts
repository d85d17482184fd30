import { pathToFileURL } from "node:url";
import { run } from "../rehearsal/command.js";
import { entryPointsOf, packagesOf } from "../workspace/packages.js";
import { importAll, type Naming, runOperators, runReadme } from "./examples.js";
import type { Project } from "./project.js";

const subpathOf: Naming = (specifier) => specifier.slice(1);

/** `npm install` of a git URL gives `ein`, which is the frontend, with every package as a subpath. */
export async function checkGitInstall(project: Project, repository: string): Promise<void> {
  const packages = packagesOf(repository);
  const peers = packages
    .flatMap(({ peerDependencies }) => Object.entries(peerDependencies ?? {}))
    .map(([name, range]) => `${name}@${range}`);
  await project.install(run, `git+${pathToFileURL(repository)}`);
  await runReadme(project, (name) => (name === "@ein/frontend" ? "ein" : subpathOf(name)));
  await runOperators(project, subpathOf);

  await project.install(run, ...peers);
  await importAll(project, packages.flatMap(entryPointsOf).map(subpathOf));
}
