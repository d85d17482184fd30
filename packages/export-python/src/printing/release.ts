import { type Line, render } from "../syntax/lines.js";
import { namesIn } from "../syntax/names.js";

/** Adds a `del` after the last line of a block that mentions each of its large variables. */
export function withReleases(lines: readonly Line[]): Line[] {
  const held = new Set(lines.flatMap(({ holds }) => holds ?? []));
  const reversed: Line[] = [];
  for (const [position, line] of lines.toReversed().entries()) {
    const dead = namesIn(render([line], "").join("\n")).filter((name) => held.delete(name));
    // Returning releases everything anyway.
    const isAtReturn = position <= 1 && /^return\b/.test(lines[lines.length - 1].text);
    if (dead.length > 0 && !isAtReturn) reversed.push({ text: `del ${dead.join(", ")}` });
    reversed.push(line);
  }
  return reversed.reverse();
}
