/** The two halves of a rewritten statement: the closures inside it, and the call that runs them. */
import type { Node } from "oxc-parser";
import { type Code, js } from "./code.js";
import type { Rewriter } from "./rewriter.js";

/** Statements as a closure, which returns `true` if it jumps. */
export function closure(r: Rewriter, statements: readonly Node[]): Code {
  return js`() => { ${statements.map((statement) => [r.emit(statement), "\n"])}}`;
}

/** A call of the runtime as a statement. If every path through it has jumped, so does its closure. */
export function run(r: Rewriter, statement: Node, call: Code): Code {
  return r.scopes.isLeft(statement) ? js`{ if (${call}) return true; }` : js`{ ${call}; }`;
}
