import type { Manifest } from "./packages.js";

const LOWERINGS: readonly string[] = ["core", "compiler"];

/** The packages of Ein that each one may depend on. Any backend that is not listed gets `LOWERINGS`. */
const ALLOWED: Readonly<Record<string, readonly string[]>> = {
  core: [],
  compiler: ["core"],
  frontend: [...LOWERINGS, "backend-wasm"],
  "export-python": LOWERINGS,
  syntax: ["frontend"],
  npy: ["core"],
  conformance: ["core", "frontend"],
};

/** These run anywhere, and bring nothing else with them. */
const SELF_CONTAINED: readonly string[] = [...LOWERINGS, "frontend", "backend-cpu", "backend-wasm"];

/** How a package's dependencies and imports break the architecture. */
export function wrongDependencies(manifest: Manifest, imports: readonly string[]): string[] {
  const name = manifest.name.replace("@ein/", "");
  const allowed = ALLOWED[name] ?? (name.startsWith("backend-") ? LOWERINGS : undefined);
  if (!allowed) return [`${name} has no place in the table of dependencies`];

  const mayUseOthers = !SELF_CONTAINED.includes(name);
  const isAllowed = (other: string): boolean =>
    other.startsWith("@ein/") ? allowed.includes(other.replace("@ein/", "")) : mayUseOthers;
  const { dependencies, optionalDependencies, peerDependencies } = manifest;
  const declared = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  const isDeclared = (specifier: string): boolean =>
    specifier.startsWith("node:")
      ? mayUseOthers
      : declared.some((other) => specifier === other || specifier.startsWith(`${other}/`));

  // An internal entry point may change in any release, and is not one that a third party can use.
  const isBackend = allowed === LOWERINGS;
  const isSafe = (specifier: string): boolean =>
    !specifier.endsWith("/internal") ||
    (!isBackend && dependencies?.[specifier.replace("/internal", "")] === "workspace:*");

  return [
    ...imports.filter((other) => !isSafe(other)).map((other) => `${name} may not rely on ${other}`),
    ...declared.filter((other) => !isAllowed(other)).map((other) => `${name} depends on ${other}`),
    ...imports.filter((other) => !isDeclared(other)).map((other) => `${name} imports ${other}`),
  ];
}
