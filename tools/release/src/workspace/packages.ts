import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The root of the repository. */
export const CHECKOUT: string = fileURLToPath(new URL("../../../..", import.meta.url));

/** The fields of a package.json that the checks read. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly exports: Readonly<Record<string, { readonly types: string }>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly optionalDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly sideEffects?: boolean | string[];
  readonly publishConfig?: unknown;
}

/** A public package. */
export interface Package extends Manifest {
  readonly folder: string;
}

/** The package.json in a folder. */
export function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** The public packages of a checkout, or of a copy of one. */
export function packagesOf(root: string): Package[] {
  return readdirSync(join(root, "packages"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(root, "packages", name))
    .map((folder) => ({ ...manifestOf(folder), folder }));
}

/** Everything that can be imported from a package, such as `@ein/syntax/vite`. */
export function entryPointsOf({ name, exports }: Manifest): string[] {
  return Object.keys(exports).map((subpath) => name + subpath.slice(1));
}
