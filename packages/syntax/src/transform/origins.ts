import { decodeMappings, type Position, type SourceMap } from "./source-map.js";

/** Finds the place that the user wrote for an offset of `source`, through `map` if it was compiled. */
export function originsOf(source: string, map?: SourceMap): (offset: number) => Position {
  const starts = [0, ...Array.from(source.matchAll(/\n/g), ({ index }) => index + 1)];
  const lines = map && decodeMappings(map.mappings);
  return (offset) => {
    let [line, end] = [0, starts.length];
    while (end - line > 1) {
      const middle = (line + end) >> 1;
      if (starts[middle] <= offset) line = middle;
      else end = middle;
    }
    const column = offset - starts[line];
    const segment = lines?.[line]?.findLast(([from]) => from <= column) ?? lines?.[line]?.[0];
    return segment ? [segment[1], segment[2], segment[3]] : [0, line, column];
  };
}
