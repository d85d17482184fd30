import { accessSync, constants, lstatSync, mkdirSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { isAbsolute, join } from "node:path";
import { UnsupportedError } from "@ein/core";

/** The folder for compiled libraries. They are loaded as code, so no one else may write to it. */
export function cacheFolder(): string {
  const user = process.geteuid?.();
  const refusals: string[] = [];
  for (const locate of [userCache, () => join(tmpdir(), `ein-${user}`)]) {
    try {
      const folder = locate();
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      accessSync(folder, constants.W_OK);
      const stats = lstatSync(folder);
      if (stats.isDirectory() && stats.uid === user && (stats.mode & 0o022) === 0) return folder;
      refusals.push(`${folder} is not private`);
    } catch (error) {
      refusals.push((error as Error).message);
    }
  }
  throw unusableCache(`native() has no folder for compiled programs: ${refusals.join("; ")}`);
}

/** The error for a cache that cannot be written, or loaded from. */
export function unusableCache(cause: string): UnsupportedError {
  return new UnsupportedError(
    "unusable-cache",
    `${cause}\nSet XDG_CACHE_HOME to a folder of your own from which code may run, or use wasm().`,
  );
}

function userCache(): string {
  const chosen = process.env.XDG_CACHE_HOME;
  if (chosen && isAbsolute(chosen)) return join(chosen, "ein");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "ein");
}
