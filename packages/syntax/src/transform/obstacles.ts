/** Finds the functions whose statements cannot become closures. Those run, but only on plain conditions. */
import type { Node } from "oxc-parser";
import type { Place } from "../control/unstaged.js";
import type { Scopes } from "./scopes.js";
import {
  descendants,
  is,
  isFunction,
  mentions,
  type NodeOf,
  namesOf,
  ownDescendants,
  suspends,
} from "./tree.js";

/** The variables of the header of a `for` loop that a closure in its body may capture. */
export function capturedCounters({ init, body }: NodeOf<"ForStatement">): string[] {
  if (!is(init, "VariableDeclaration") || init.kind !== "let") return [];
  const closures = descendants(body).filter(isFunction);
  return namesOf(init).filter((name) => closures.some((closure) => mentions(closure, [name])));
}

function sharesDeclarations({ cases }: NodeOf<"SwitchStatement">): boolean {
  return cases.some((clause) => {
    const names = clause.consequent.flatMap((statement) => {
      if (is(statement, "VariableDeclaration"))
        return statement.kind === "var" ? [] : namesOf(statement);
      return "id" in statement ? namesOf(statement.id) : [];
    });
    return cases.some((other) => other !== clause && mentions(other, names));
  });
}

/** What keeps the statements of `owner` from being staged, if anything does. */
export function obstacleIn(owner: Node, scopes: Scopes): Place | undefined {
  if (!isFunction(owner) || !owner.body) return "module";
  if (suspends(owner.body)) return "suspends";
  for (const node of ownDescendants(owner.body)) {
    if (is(node, "TryStatement") && node.finalizer && scopes.isLeft(node)) return "finally";
    if (is(node, "SwitchStatement") && sharesDeclarations(node)) return "switch";
    if (is(node, "ForStatement")) {
      const assigned = scopes.assignedIn(node.body);
      if (capturedCounters(node).some((name) => assigned.includes(name))) return "counter";
    }
  }
  return undefined;
}
