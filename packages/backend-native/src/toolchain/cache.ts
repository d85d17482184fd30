import { createHash, randomUUID } from "node:crypto";
import {
  chmodSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { cacheFolder, unusableCache } from "./cache-folder.js";
import { compileUnit, type Unit } from "./unit.js";

/** Past this many files, two to a library, the quarter that was used least recently is removed. */
const MAX_FILES = 2000;

/**
 * Gives `open` the path of a library, which is built unless the cache has it intact. Loading a
 * damaged library can crash the process, so each has a checksum beside it that is verified first.
 */
export function openCached<T>(unit: Unit, open: (path: string) => T): T {
  const folder = cacheFolder();
  const path = join(folder, `${unit.key}.so`);
  if (isIntact(unit, path)) {
    try {
      return open(path);
    } catch {
      // Another process has just removed it, or the system's own libraries have changed.
    }
  }
  prune(folder);
  store(unit, path);
  try {
    return open(path);
  } catch (error) {
    throw unusableCache(`native() cannot load ${path}: ${(error as Error).message}`);
  }
}

function checksumOf({ key }: Unit, path: string): string {
  return createHash("sha256").update(key).update(readFileSync(path)).digest("hex");
}

function isIntact(unit: Unit, path: string): boolean {
  try {
    if (readFileSync(`${path}.sum`, "utf8") !== checksumOf(unit, path)) return false;
    const now = new Date();
    for (const file of [path, `${path}.sum`]) utimesSync(file, now, now);
    return true;
  } catch {
    return false;
  }
}

/** Each file appears by a rename, so another process sees all of it or none. */
function store(unit: Unit, path: string): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    compileUnit(unit, draft);
    chmodSync(draft, 0o700);
    writeFileSync(`${draft}.sum`, checksumOf(unit, draft), { mode: 0o600 });
    renameSync(draft, path);
    renameSync(`${draft}.sum`, `${path}.sum`);
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw unusableCache(`native() cannot write ${path}: ${error.message}`);
  } finally {
    for (const file of [draft, `${draft}.sum`]) rmSync(file, { force: true });
  }
}

function prune(folder: string): void {
  const names = readdirSync(folder).filter((name) => /^[0-9a-f]{40}\.so/.test(name));
  if (names.length <= MAX_FILES) return;
  const files = names.map((name) => {
    const path = join(folder, name);
    return { path, used: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 };
  });
  files.sort((left, right) => right.used - left.used);
  for (const { path } of files.slice(0.75 * MAX_FILES)) rmSync(path, { force: true });
}
