/** Leads from places in the script that runs back to the text that the user wrote. */
import { originalPositionFor, type TraceMap } from "@jridgewell/trace-mapping";
import type { Position } from "../protocol.js";

/** What errors call the user's text. */
export const SOURCE_FILE = "main.ts";

/** What stack traces call the script that is compiled from it. */
export const SCRIPT_FILE = "compiled-main.js";

/** The lines that come before the compiled text in the script. */
export const HEADER_LINES = 1;

/** Rewrites each place in the script that a text mentions as a place in the source. */
export type Relocate = (text: string) => string;

const placesIn = (file: string): RegExp => new RegExp(`(?<![\\w/])${file}:(\\d+):(\\d+)`, "g");

/** `maps` lead from the script to the source, one step at a time. */
export function relocator(maps: readonly TraceMap[]): Relocate {
  return (text) =>
    text.replace(placesIn(SCRIPT_FILE), (_, line: string, column: string) => {
      let place = { line: Number(line) - HEADER_LINES, column: Number(column) - 1 };
      for (const map of maps) {
        const found = place.line > 0 ? originalPositionFor(map, place) : undefined;
        if (!found?.line) return SOURCE_FILE;
        place = found;
      }
      return `${SOURCE_FILE}:${place.line}:${place.column + 1}`;
    });
}

/** The first place in the source that a text mentions. */
export function firstPosition(text: string): Position | undefined {
  const match = placesIn(SOURCE_FILE).exec(text);
  return match ? { line: Number(match[1]), column: Number(match[2]) } : undefined;
}
