/** The width that lines keep to where they can. */
export const WIDTH = 100;

/** A statement, with the block under it if it has one. */
export interface Line {
  readonly text: string;
  readonly body?: readonly Line[];
  /** A variable that starts here and holds memory worth giving back. */
  readonly holds?: string;
}

/** Statements as indented rows of text. */
export function render(lines: readonly Line[], indent: string): string[] {
  return lines.flatMap(({ text, body }) => [
    ...text.split("\n").map((row) => row && indent + row),
    ...(body ? render(body, `${indent}    `) : []),
  ]);
}

/** Joins pieces into as few rows as fit a width. A piece is never split. */
export function fill(pieces: readonly string[], width: number): string[] {
  const rows: string[] = [];
  for (const piece of pieces) {
    const last = rows.length - 1;
    if (last >= 0 && rows[last].length + piece.length <= width) rows[last] += piece;
    else rows.push(piece);
  }
  return rows;
}

/** `open`, the rows indented, and `close`. */
export const bracketed = (open: string, rows: readonly string[], close: string): string =>
  [open, ...rows.map((row) => `    ${row}`), close].join("\n");

/** A list between brackets, on several rows if it is long. */
export function listed(open: string, items: readonly string[], close: string): string {
  const flat = open + items.join(", ") + close;
  if (flat.length <= WIDTH - 8) return flat;
  const pieces = items.map((item) => `${item}, `);
  const rows = fill(pieces, WIDTH - 8).map((row) => row.trimEnd());
  return bracketed(open, rows, close);
}

/** One value, or a tuple that has parentheses only if it is empty or long. */
export function bare(items: readonly string[]): string {
  const flat = items.join(", ");
  if (items.length === 1 || (items.length > 1 && flat.length <= WIDTH - 30)) return flat;
  return items.length === 0
    ? "()"
    : bracketed(
        "(",
        items.map((item) => `${item},`),
        ")",
      );
}
