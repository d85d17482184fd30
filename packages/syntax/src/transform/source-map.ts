/** Reads and writes the mappings of version 3 source maps. */

/** A version 3 source map, as `JSON.parse` gives it. */
export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: (string | null)[];
  sourceRoot?: string;
  names: string[];
  mappings: string;
}

/** A place in one of a map's sources. All three count from 0. */
export type Position = readonly [source: number, line: number, column: number];

/** A column of the output, and where it came from. */
export type Segment = readonly [column: number, ...Position];

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function encodeNumber(value: number): string {
  let text = "";
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  for (; rest >= 32; rest >>>= 5) text += DIGITS[(rest & 31) | 32];
  return text + DIGITS[rest];
}

function decodeNumbers(text: string): number[] {
  const numbers: number[] = [];
  let [value, shift] = [0, 0];
  for (const character of text) {
    const digit = DIGITS.indexOf(character);
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit & 32) continue;
    numbers.push(value & 1 ? -(value >>> 1) : value >>> 1);
    [value, shift] = [0, 0];
  }
  return numbers;
}

/** The `mappings` for the segments of each line. */
export function encodeMappings(lines: readonly (readonly Segment[])[]): string {
  let previous: readonly number[] = [0, 0, 0, 0];
  const encodeSegment = (segment: Segment): string => {
    const text = segment.map((value, at) => encodeNumber(value - previous[at])).join("");
    previous = segment;
    return text;
  };
  const encodeLine = (segments: readonly Segment[]): string => {
    previous = previous.with(0, 0);
    return segments.map(encodeSegment).join(",");
  };
  return lines.map(encodeLine).join(";");
}

/** The segments of each line. Those with no source are left out. */
export function decodeMappings(mappings: string): Segment[][] {
  const state: [number, number, number, number] = [0, 0, 0, 0];
  return mappings.split(";").map((line) => {
    state[0] = 0;
    return line.split(",").flatMap((text): Segment[] => {
      const deltas = decodeNumbers(text).slice(0, 4);
      for (const [at, delta] of deltas.entries()) state[at] += delta;
      return deltas.length === 4 ? [[...state]] : [];
    });
  });
}
