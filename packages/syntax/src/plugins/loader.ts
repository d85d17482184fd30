/** Node's module hooks, which `register` installs. */
import { Buffer } from "node:buffer";
import { readFile } from "node:fs/promises";
import type { LoadHook } from "node:module";
import type { SourceMap } from "../transform/source-map.js";
import { transform } from "../transform/transform.js";
import { nameFile } from "./files.js";

const MAP_COMMENT = /\n\/\/# sourceMappingURL=(\S+)\s*$/;

/** The map that a compiler left for the module at `url`, with its sources as URLs. */
async function mapOf(source: string, url: string): Promise<SourceMap | undefined> {
  const link = MAP_COMMENT.exec(source)?.[1];
  if (!link) return undefined;
  const isInline = link.startsWith("data:");
  try {
    const base = isInline ? new URL(url) : new URL(link, url);
    const bytes = isInline ? Buffer.from(link.split(",")[1], "base64") : await readFile(base);
    const map: SourceMap = JSON.parse(bytes.toString());
    const root = map.sourceRoot ? map.sourceRoot.replace(/\/?$/, "/") : "";
    return { ...map, sources: map.sources.map((file) => new URL(root + file, base).href) };
  } catch {
    // Packages often ship without the maps that they name. Errors then point at the compiled file.
    return undefined;
  }
}

/** Transforms each ES module that has marked code. */
export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context);
  if (!loaded.format?.startsWith("module") || !loaded.source || !url.startsWith("file:"))
    return loaded;
  const source =
    typeof loaded.source === "string" ? loaded.source : new TextDecoder().decode(loaded.source);
  if (!source.includes("use ein")) return loaded;

  const sourceMap = await mapOf(source, url);
  const result = transform(source.replace(MAP_COMMENT, ""), url.replace(/[?#].*/, ""), {
    sourceMap,
    nameFile,
  });
  if (!result) return loaded;
  const map = Buffer.from(JSON.stringify(result.map)).toString("base64");
  return {
    ...loaded,
    source: `${result.code}\n//# sourceMappingURL=data:application/json;base64,${map}`,
  };
};
