import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { CHECK_SECONDS, type Command, runCommand } from "./command.js";
import { PYTHON_SCRIPT } from "./paths.js";

/** A Python that has NumPy. */
interface Python {
  readonly versions: string;
  /** The command that runs `measure.py` with these arguments. */
  measure(...args: string[]): Command;
}

/**
 * Finds the `python3` on the path that has the newest NumPy. A package manager puts Node's folder
 * first, which can hide the user's Python behind a system one whose NumPy has no fast BLAS.
 */
export async function findPython(path: string = process.env.PATH ?? ""): Promise<Python> {
  const files = new Set(path.split(delimiter).map((folder) => join(folder, "python3")));
  const found: Python[] = [];
  let cause = "";
  for (const file of [...files].filter(existsSync)) {
    const measure = (...args: string[]): Command => ({
      file,
      args: ["-B", PYTHON_SCRIPT, ...args],
    });
    try {
      found.push({ versions: await runCommand(measure("versions"), CHECK_SECONDS), measure });
    } catch (error) {
      cause = ` (${(error as Error).message})`;
    }
  }
  const [newest] = found.sort((a, b) =>
    b.versions.localeCompare(a.versions, "en", { numeric: true }),
  );
  if (newest) return newest;
  throw new Error(`there is no python3 with NumPy on the PATH${cause}`);
}
