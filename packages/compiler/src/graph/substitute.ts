import {
  build,
  type Expr,
  freeVariables,
  type Lambda,
  lambdasOf,
  type Node,
  type Variable,
} from "@ein/core";
import { rewrite } from "./rewrite.js";

/** A new variable with the name and the type of another. */
export const variableLike = ({ name, type }: Variable): Variable => build.variable(name, type);

/**
 * Copies `roots` with `values` in place of `variables`. A loop that is copied gets new variables, so
 * the copy may stand beside the original. What does not depend on `variables` stays shared.
 */
export function substitute(
  roots: readonly Expr[],
  variables: readonly Variable[],
  values: readonly Expr[],
): Expr[] {
  const bindings = new Map(variables.map((variable, i) => [variable, values[i]]));
  const keep = (node: Node): Node | undefined => {
    if (node.kind === "variable") return bindings.get(node) ?? node;
    if (![...freeVariables(node)].some((variable) => bindings.has(variable))) return node;
    for (const { params } of lambdasOf(node)) {
      for (const param of params) bindings.set(param, variableLike(param));
    }
    return undefined;
  };
  return rewrite(roots, { keep });
}

/** A copy of the results of `lambda` for these arguments. */
export function apply({ params, results }: Lambda, args: readonly Expr[]): Expr[] {
  return substitute(results, params, args);
}

/** The lambda from `params` to `results`, with new variables, since each may be bound only once. */
export function freshLambda(params: readonly Variable[], results: readonly Expr[]): Lambda {
  const fresh = params.map(variableLike);
  return build.lambda(fresh, substitute(results, params, fresh));
}
