import { type Line, WIDTH } from "../syntax/lines.js";

/**
 * Joins the last lines into one, if they name each size of one array in turn.
 *
 *   n = a.shape[0]; m = a.shape[1]   →   n, m = a.shape
 */
export function unpackShape(lines: Line[], rank: number): void {
  if (rank < 2 || lines.length < rank) return;
  const parts = lines.slice(-rank).map(({ text }) => text.split(" = "));
  const shape = parts[0][1]?.replace(/\[0\]$/, "");
  if (!shape?.endsWith(".shape") || parts.some(([, size], axis) => size !== `${shape}[${axis}]`))
    return;
  const text = `${parts.map(([name]) => name).join(", ")} = ${shape}`;
  if (text.length <= WIDTH - 12) lines.splice(-rank, rank, { text });
}
