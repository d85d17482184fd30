import { EinTypeError } from "@ein/core";
import { type Caller, message } from "./caller.js";
import { counted, describe } from "./describe.js";
import type { Callback } from "./parameters.js";

/** An `EinTypeError` that points at the user's call. */
export function typeError(caller: Caller, code: string, cause: string, fix: string): EinTypeError {
  return new EinTypeError(code, message(caller, cause, fix));
}

/** Refuses a call with fewer than `least` or more than `most` arguments. */
export function requireCount(caller: Caller, count: number, least: number, most = least): void {
  if (count >= least && count <= most) return;
  const bound = least === most ? "" : count < least ? "at least " : "at most ";
  const wanted = `${bound}${counted(count < least ? least : most, "argument")}`;
  const cause = `${caller.name} takes ${wanted}, but got ${count}`;
  throw typeError(caller, "argument-count", cause, `Pass ${wanted}.`);
}

/** Refuses a callback that is not a function. `usage` shows a right call. */
export function requireCallback(caller: Caller, f: unknown, usage: string): asserts f is Callback {
  if (typeof f === "function") return;
  const cause = `${caller.name} needs a function, but got ${describe(f)}`;
  throw typeError(caller, "not-a-function", cause, `Call it as ${usage}.`);
}
