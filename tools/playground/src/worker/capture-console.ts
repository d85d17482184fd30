import { show } from "../api/show.js";

const MOST_CHARACTERS = 20_000;
const MOST_ITEMS = 100;
const MOST_DEPTH = 4;

function describe(value: unknown, depth: number): string {
  if (typeof value === "string" && depth > 0) return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (depth > MOST_DEPTH) return "…";
  const list = <T>(items: readonly T[], format: (item: T) => string): string =>
    items.slice(0, MOST_ITEMS).map(format).join(", ") + (items.length > MOST_ITEMS ? ", …" : "");
  if (Symbol.iterator in value && (Array.isArray(value) || ArrayBuffer.isView(value))) {
    return `[${list([...(value as Iterable<unknown>)], (item) => describe(item, depth + 1))}]`;
  }
  // Tensors, errors and dates know how to print themselves.
  if (value.toString && value.toString !== Object.prototype.toString) return value.toString();
  return `{ ${list(Object.entries(value), ([key, item]) => `${key}: ${describe(item, depth + 1)}`)} }`;
}

/** Shows what is logged among the outputs, until the function that it returns is called. */
export function captureConsole(): () => void {
  const { log, info, warn, error } = console;
  const print = (...values: unknown[]): void => {
    const text = values.map((value) => describe(value, 0)).join(" ");
    const isCut = text.length > MOST_CHARACTERS;
    show({ kind: "text", text: isCut ? `${text.slice(0, MOST_CHARACTERS)}…` : text });
  };
  Object.assign(console, { log: print, info: print, warn: print, error: print });
  return () => Object.assign(console, { log, info, warn, error });
}
