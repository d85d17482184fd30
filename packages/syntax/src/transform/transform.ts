import { type Node, type Program, parseSync } from "oxc-parser";
import { type Code, js } from "./code.js";
import { expression } from "./expressions.js";
import { functionOf } from "./functions.js";
import { originsOf } from "./origins.js";
import { render } from "./render.js";
import { Rewriter, type Rule } from "./rewriter.js";
import type { SourceMap } from "./source-map.js";
import { statement } from "./statements.js";
import { descendants, is, isFunction } from "./tree.js";

/** The options of `transform`. */
export interface TransformOptions {
  /** The map of a source that was itself compiled, so that errors point at what the user wrote. */
  readonly sourceMap?: SourceMap;
  /** Gives the name that errors use for a file. By default they use the whole path. */
  readonly nameFile?: (file: string) => string;
}

/** A rewritten module. It is TypeScript if the source was. */
export interface Transformed {
  /** It imports from `@ein/syntax`, and needs the release that made it. */
  readonly code: string;
  /** Leads back to the source, or through `sourceMap` to what that was compiled from. */
  readonly map: SourceMap;
}

const rule: Rule = (r, node) =>
  isFunction(node) ? functionOf(r, node) : (expression(r, node) ?? statement(r, node));

function directivesOf(node: Node): Node[] {
  const block = isFunction(node) ? node.body : is(node, "Program") ? node : null;
  if (!is(block, "BlockStatement", "Program")) return [];
  return block.body.filter((each) => is(each, "ExpressionStatement") && each.directive);
}

const isMarked = (node: Node): boolean =>
  directivesOf(node).some((each) => Reflect.get(each, "directive") === "use ein");

/** The module, which imports the runtime after its directives. */
function moduleOf(r: Rewriter, program: Program, isTypeScript: boolean): Code {
  const header = js`import { runtime as ${r.prefix} } from "@ein/syntax"; ${r.call("loaded")};`;
  const first = program.body[directivesOf(program).length];
  let start = program.hashbang?.end ?? 0;
  const pieces: Code[] = [{ start: 0, end: start }, start > 0 ? "\n" : ""];
  // A loader that checks types would otherwise check the rewritten code.
  if (isTypeScript) pieces.push("// @ts-nocheck\n");
  for (const node of program.body) {
    // The import goes before any comment or decorator that belongs to the first statement.
    if (node === first) pieces.push(start > 0 ? "\n" : "", header, "\n");
    pieces.push({ start, end: node.start }, r.emit(node));
    start = node.end;
  }
  return [...pieces, { start, end: r.source.length }];
}

/**
 * Rewrites the functions of a module that are marked "use ein", or all of it if the module is.
 * The extension of `file` says whether it is TypeScript. Gives `undefined` if nothing is marked,
 * and throws a `SyntaxError` if a source that mentions the directive does not parse.
 *
 * @example
 * const { code, map } = transform(source, "src/model.ts") ?? { code: source };
 */
export function transform(
  source: string,
  file: string,
  options: TransformOptions = {},
): Transformed | undefined {
  if (!source.includes("use ein")) return undefined;
  const { sourceMap, nameFile = (name: string): string => name } = options;
  const originOf = originsOf(source, sourceMap);
  const sources = sourceMap?.sources ?? [file];
  const locate = (offset: number): string => {
    const [index, line, column] = originOf(offset);
    return `${nameFile(sources[index])}:${line + 1}:${column + 1}`;
  };

  const isTypeScript = /\.[cm]?tsx?$/.test(file);
  const lang = isTypeScript ? (file.endsWith("x") ? "tsx" : "ts") : "jsx";
  const { program, errors } = parseSync(file, source, { lang, sourceType: "module" });
  const [error] = errors;
  if (error) throw new SyntaxError(`${error.message}\n  at ${locate(error.labels[0]?.start ?? 0)}`);
  const marked = descendants(program).filter(isMarked);
  if (marked.length === 0) return undefined;

  const code = moduleOf(new Rewriter(source, program, marked, rule, locate), program, isTypeScript);
  const { text, mappings } = render(code, source, originOf);
  const sourcesContent = sourceMap ? sourceMap.sourcesContent : [source];
  return { code: text, map: { version: 3, sources, sourcesContent, names: [], mappings } };
}
