import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { runCommand } from "./command.js";
import { LIBRARIES_FOLDER } from "./paths.js";

const SET_UP_SECONDS = 600;

const inModules = (...parts: string[]): string => join(LIBRARIES_FOLDER, "node_modules", ...parts);

/**
 * Installs jax-js, TensorFlow.js and a Node that both support, unless the last install was from
 * the same lockfile. Then compiles the workloads that use them. Gives the path of that Node.
 */
export async function prepareLibraries(announce: (message: string) => void): Promise<string> {
  const lockfile = readFileSync(join(LIBRARIES_FOLDER, "package-lock.json"), "utf8");
  const stamp = inModules(".installed-lockfile");
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== lockfile) {
    announce("Installing jax-js, TensorFlow.js and Node 24 for them. This happens once.");
    const args = ["ci", "--no-audit", "--no-fund"];
    await runCommand({ file: "npm", args, cwd: LIBRARIES_FOLDER }, SET_UP_SECONDS).catch(() => {
      throw new Error("`npm ci` failed in tools/bench/peers/libraries");
    });
    writeFileSync(stamp, lockfile);
  }
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  await runCommand({ file: process.execPath, args: [tsc, "-p", LIBRARIES_FOLDER] }, SET_UP_SECONDS);
  return inModules("node", "bin", "node");
}

/** The version of an installed peer library. */
export function libraryVersion(name: string): string {
  return JSON.parse(readFileSync(inModules(name, "package.json"), "utf8")).version;
}
