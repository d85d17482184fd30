import { build, type Expr, freeVariables, type Variable } from "@ein/core";
import type { Caller } from "../diagnostics/caller.js";
import { embedders } from "../trace/embedder.js";
import { bindingOf, currentScope } from "../trace/scope.js";
import { conformScalar } from "../values/flatten.js";

/**
 * `size` where the branch that is being traced is taken, and `harmless` where it is not. Conditions
 * that vary more than the two do are left out, since they would make arrays jagged.
 */
export function whereTaken(caller: Caller, size: Expr, harmless: Expr): Expr {
  const conditions = embedders.flatMap((embedder) => embedder.conditions());
  if (conditions.length === 0) return size;
  let program = currentScope();
  while (program?.anchors.length) program = program.parent;
  const isSteady = (variable: Variable): boolean =>
    bindingOf(variable)?.scope === program ||
    (variable.type.rank === 0 && [size, harmless].some((x) => freeVariables(x).has(variable)));
  return conditions
    .map((condition) => conformScalar(caller, "a condition", condition, "bool"))
    .filter((condition) => [...freeVariables(condition)].every(isSteady))
    .reduce((inner: Expr, condition) => build.select(condition, inner, harmless), size);
}
