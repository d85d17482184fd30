import type { Manifest } from "../workspace/packages.js";

/** The text of each file in a package, by its path. */
export type Contents = ReadonlyMap<string, string>;

/** A package ships no `src`, so a map is of use only if it holds its source. */
function holdsSource(map: string): boolean {
  const { sources, sourcesContent }: { sources: string[]; sourcesContent?: unknown[] } =
    JSON.parse(map);
  return sources.every((_, at) => typeof sourcesContent?.[at] === "string");
}

/** What a packed package lacks, or holds and should not. */
export function wrongContents(contents: Contents): string[] {
  const files = [...contents.keys()];
  const { sideEffects }: Manifest = JSON.parse(contents.get("package.json") ?? "{}");
  const needed = [
    "package.json",
    "README.md",
    "LICENSE",
    ...(Array.isArray(sideEffects) ? sideEffects.map((file) => file.replace(/^\.\//, "")) : []),
    ...files
      .filter((file) => file.endsWith(".js"))
      .flatMap((file) => [`${file}.map`, file.replace(/\.js$/, ".d.ts")]),
  ];
  return [
    ...needed.filter((file) => !contents.has(file)).map((file) => `${file} is missing`),
    ...files.filter((file) => /\.test(-d)?\./.test(file)).map((file) => `${file} is a test`),
    ...[...contents]
      .filter(([file, text]) => file.endsWith(".js.map") && !holdsSource(text))
      .map(([file]) => `${file} does not hold its source`),
  ];
}
