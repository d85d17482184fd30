import { isRecord } from "../values/records.js";
import { typeError } from "./arguments.js";
import type { Caller } from "./caller.js";
import { describe } from "./describe.js";

/** Reads the one option that a function has. Any other is refused, so a misspelling is seen. */
export function readOption(caller: Caller, options: unknown, name: string): unknown {
  if (options === undefined) return undefined;
  if (isRecord(options) && Object.keys(options).every((key) => key === name)) return options[name];
  const cause = `the options of ${caller.name} are ${describe(options)}`;
  throw typeError(caller, "bad-option", cause, `Pass { ${name} }, or nothing.`);
}
