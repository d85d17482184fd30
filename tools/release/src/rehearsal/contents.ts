import type { Manifest } from "../workspace/packages.js";

/** The text of each file in a package, by its path. */
export type Contents = ReadonlyMap<string, string>;

/** A package ships no `src`, so a map is of use only if it holds its source. */
function holdsSource(map: string): boolean {
  const { sources, sourcesContent }: { sources: string[]; sourcesContent?: unknown[] } =
    JSON.parse(map);
  return sources.every((_, at) => typeof sourcesContent?.[at] === "string");
}

const inPackage = (path: string): string => path.replace(/^\.\//, "");

/** A bundler writes no map for an entry point that has no code of its own. */
const onlyReExports = (text = ""): boolean => /^(export \{.*\} from .*\n)+$/.test(text);

/** What a packed package lacks, or holds and should not. */
export function wrongContents(contents: Contents): string[] {
  const files = [...contents.keys()];
  const { sideEffects, exports = {} }: Manifest = JSON.parse(contents.get("package.json") ?? "{}");
  const scripts = files.filter((file) => file.endsWith(".js"));
  // Where a package is also joined into a few files, the types stand beside its separate modules.
  const separate = scripts.filter((file) => file.startsWith("dist/modules/"));
  const modules = separate.length > 0 ? separate : scripts;
  const needed = [
    "package.json",
    "README.md",
    "LICENSE",
    ...(Array.isArray(sideEffects) ? sideEffects.map(inPackage) : []),
    ...Object.values(exports).flatMap((conditions) => Object.values(conditions).map(inPackage)),
    ...scripts.filter((file) => !onlyReExports(contents.get(file))).map((file) => `${file}.map`),
    ...modules.map((file) => file.replace(/\.js$/, ".d.ts")),
  ];
  return [
    ...[...new Set(needed)]
      .filter((file) => !contents.has(file))
      .map((file) => `${file} is missing`),
    ...files.filter((file) => /\.test(-d)?\./.test(file)).map((file) => `${file} is a test`),
    ...[...contents]
      .filter(([file, text]) => file.endsWith(".js.map") && !holdsSource(text))
      .map(([file]) => `${file} does not hold its source`),
  ];
}
