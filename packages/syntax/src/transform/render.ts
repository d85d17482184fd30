import type { Code } from "./code.js";
import { encodeMappings, type Position, type Segment } from "./source-map.js";

/** Copied source is mapped word by word, which is as finely as a stack trace can point. */
const TOKEN = /[\w$]+|\n|[^\w$\n]+/g;

/** The text of `code`, and its mappings to the positions that `originOf` gives. */
export function render(
  code: Code,
  source: string,
  originOf: (offset: number) => Position,
): { text: string; mappings: string } {
  const lines: Segment[][] = [[]];
  let text = "";
  let lineStart = 0;
  const write = (piece: string, origin: number): void => {
    for (const [at, part] of piece.split("\n").entries()) {
      if (at > 0) {
        text += "\n";
        lineStart = text.length;
        lines.push([]);
      }
      if (part) lines[lines.length - 1].push([text.length - lineStart, ...originOf(origin)]);
      text += part;
    }
  };
  const visit = (part: Code, origin: number): void => {
    if (typeof part === "string") write(part, origin);
    else if ("origin" in part) visit(part.code, part.origin);
    else if ("start" in part) {
      for (const token of source.slice(part.start, part.end).matchAll(TOKEN)) {
        write(token[0], part.start + token.index);
      }
    } else for (const each of part) visit(each, origin);
  };
  visit(code, 0);
  return { text, mappings: encodeMappings(lines) };
}
