import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Run, run } from "../rehearsal/command.js";
import { CHECKOUT } from "../workspace/packages.js";

const TSC: string = join(CHECKOUT, "node_modules/typescript/bin/tsc");

/** A user's project, which starts as an empty folder outside the checkout. */
export class Project {
  constructor(readonly folder: string) {
    mkdirSync(folder);
    this.write("package.json", '{ "private": true, "type": "module" }');
  }

  write(file: string, text: string): void {
    writeFileSync(join(this.folder, file), text);
  }

  /** Runs `npm install`, with the registry that `client` is set up for. */
  async install(client: Run, ...specs: string[]): Promise<void> {
    await client(this.folder, "npm", "install", "--no-audit", "--prefer-offline", ...specs);
  }

  /** Where each installed package came from, by name. */
  installed(): Map<string, string> {
    const lockfile: { packages: Record<string, { resolved: string }> } = JSON.parse(
      readFileSync(join(this.folder, "package-lock.json"), "utf8"),
    );
    return new Map(
      Object.entries(lockfile.packages)
        .filter(([path]) => path !== "")
        .map(([path, { resolved }]) => [path.replace("node_modules/", ""), resolved]),
    );
  }

  /** Runs `tsc` strictly, which checks Ein's own declarations too. */
  async compile(...args: string[]): Promise<void> {
    await this.node(TSC, "--strict", "--module", "nodenext", "--target", "es2022", ...args);
  }

  node(...args: string[]): Promise<string> {
    return run(this.folder, process.execPath, ...args);
  }
}
