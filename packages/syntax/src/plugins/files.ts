import { relative, sep } from "node:path";
import { cwd } from "node:process";
import { fileURLToPath } from "node:url";

/** The files that may hold marked code. A bundler's query may follow the extension. */
export const SCRIPTS: RegExp = /(\.m?[jt]sx?)(\?.*)?$/;

/** A path or file URL as errors show it. It is relative, so that a bundle does not reveal the builder's folders. */
export function nameFile(file: string): string {
  const path = file.startsWith("file:") ? fileURLToPath(file) : file;
  return relative(cwd(), path).replaceAll(sep, "/");
}
