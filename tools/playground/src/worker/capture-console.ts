import { show } from "../api/show.js";
import { describe } from "./describe.js";

const MOST_CHARACTERS = 20_000;
const METHODS = ["log", "info", "debug", "warn", "error", "dir", "table"] as const;

function print(...values: unknown[]): void {
  const text = values.map((value) => describe(value)).join(" ");
  const isCut = text.length > MOST_CHARACTERS;
  show({ kind: "text", text: isCut ? `${text.slice(0, MOST_CHARACTERS)}…` : text });
}

/** Shows what is logged among the outputs, until the function that it returns is called. */
export function captureConsole(): () => void {
  const original = { ...console };
  for (const method of METHODS) console[method] = print;
  return () => Object.assign(console, original);
}
