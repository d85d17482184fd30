/** A fenced block of code in a Markdown page. */
interface Block {
  /** The line of its opening fence, from 1. */
  readonly line: number;
  readonly code: string;
  /** For a fence that says `ts from=<path>`: the file that it quotes, relative to the page. */
  readonly from?: string;
}

const FENCED = /^( *)```(\S*)(.*)\n([\s\S]*?)^\1```$/gm;

/** The blocks of a page that are in one language, in order. */
export function blocksOf(markdown: string, wanted = "ts"): Block[] {
  return [...markdown.matchAll(FENCED)]
    .filter(([, , language]) => language.replace("typescript", "ts") === wanted)
    .map(({ index, 3: info, 4: code }) => ({
      line: markdown.slice(0, index).split("\n").length,
      code,
      from: /\bfrom=(\S+)/.exec(info)?.[1],
    }));
}
