import type { Helpers } from "../dialect.js";

/** Python definitions, two blank lines apart, by their names. */
export function definitions(source: string): Helpers {
  const parts = source.trim().split("\n\n\n");
  return Object.fromEntries(parts.map((part) => [part.split(/[ (]/)[1], part]));
}
