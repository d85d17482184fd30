import { checkOptions } from "@ein/core";
import { type Caller, located } from "./caller.js";

/** Reads the one option that a function has. Any other is refused, so a misspelling is seen. */
export function readOption(caller: Caller, options: unknown, name: string): unknown {
  if (options === undefined) return undefined;
  try {
    checkOptions(caller.name, options, [name]);
  } catch (error) {
    throw located(error, caller);
  }
  return Reflect.get(Object(options), name);
}
