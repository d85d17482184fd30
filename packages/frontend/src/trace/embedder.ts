import type { Expr } from "@ein/core";
import type { Caller } from "../diagnostics/caller.js";

/** What another notation, built on this API, changes about the call in progress. */
export interface Hooks {
  /** The user's place in the source as "file:line:column", or the function that the user called. */
  site(): string | Caller["entry"] | undefined;
  /** As `whereTaken`, for this notation's branches. */
  guard(caller: Caller, size: Expr, harmless: Expr): Expr;
}

/** The hooks of every notation that has called `embed`. */
export const embedders: Hooks[] = [];

/** `size` where the branch that is being traced is taken, and `harmless` where it is not. */
export function whereTaken(caller: Caller, size: Expr, harmless: Expr): Expr {
  return embedders.reduce((inner, { guard }) => guard(caller, inner, harmless), size);
}
