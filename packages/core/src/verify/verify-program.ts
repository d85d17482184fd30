import { LimitError } from "../errors.js";
import { childrenOf, lambdasOf } from "../ir/children.js";
import { freeVariables } from "../ir/free-variables.js";
import { type Node, PROGRAM_VERSION, type Program, type Variable } from "../ir/nodes.js";
import { postOrder } from "../ir/post-order.js";
import { scopesOf } from "../ir/scopes.js";
import { LIMITS } from "../limits.js";
import { invalidProgram } from "./invalid-program.js";
import { verifyNode } from "./verify-node.js";

const nameOf = (variable: Variable): string => `the variable ${JSON.stringify(variable.name)}`;

function verifyBindings(program: Program, nodes: readonly Node[]): void {
  const bound = new Set<Variable>();
  for (const { params } of [program, ...nodes.flatMap(lambdasOf)]) {
    for (const param of params) {
      if (param.kind !== "variable") throw invalidProgram("a parameter is not a variable");
      verifyNode(param);
      if (bound.has(param)) throw invalidProgram(`${nameOf(param)} is bound twice`);
      bound.add(param);
    }
  }
  // With one binder each, a variable that is used outside its lambda is free in some root.
  const params = new Set(program.params);
  for (const root of [...program.checks, ...program.results]) {
    for (const variable of freeVariables(root)) {
      if (params.has(variable)) continue;
      const fault = bound.has(variable) ? "is used outside its lambda" : "is never bound";
      throw invalidProgram(`${nameOf(variable)} ${fault}`);
    }
  }
}

function verifyNesting(program: Program): void {
  const scopes = scopesOf(program);
  if (scopes.order.every((node) => !("body" in node) || scopes.of(node).depth < LIMITS.nesting)) {
    return;
  }
  throw new LimitError(
    "too-deeply-nested",
    `the program has more than the limit of ${LIMITS.nesting} loops inside one another\n` +
      "Merge some of them into one loop, or compute the inner ones first.",
  );
}

/**
 * Checks every rule of the IR: types, arities, declared shapes and the scope of each variable.
 * Throws an `EinTypeError` for the first that is broken, or a `LimitError` past `LIMITS`.
 */
export function verifyProgram(program: Program): void {
  if (program?.version !== PROGRAM_VERSION) {
    throw invalidProgram(`its version must be ${PROGRAM_VERSION}, not ${program?.version}`);
  }
  const roots = [...program.checks, ...program.results];
  if (roots.some((root) => "types" in root)) {
    throw invalidProgram("a producer must be read through an output");
  }
  // `childrenOf` has no answer for an unknown kind, which `verifyNode` then reports.
  const nodes = postOrder(roots, (node) => childrenOf(node) ?? []);
  for (const node of nodes) verifyNode(node);
  verifyBindings(program, nodes);
  verifyNesting(program);
}
