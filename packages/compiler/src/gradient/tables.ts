import {
  build,
  childrenOf,
  type Expr,
  freeVariables,
  lambdasOf,
  type Node,
  postOrder,
  type Variable,
} from "@ein/core";
import { rewrite } from "../graph/rewrite.js";
import { atLeastZero, shapeOf } from "../graph/shapes.js";
import { freshLambda } from "../graph/substitute.js";
import { dependsOn } from "../graph/terms.js";

/** An index, and the count of the loop that it belongs to. */
export interface Binder {
  readonly index: Variable;
  readonly count: Expr;
}

/** Whether a node costs more than a constant, or must not be evaluated twice. */
export function isHeavy(node: Node): boolean {
  return "types" in node || node.kind === "update" || node.kind === "argsort";
}

/** The nodes under `roots` that depend on any of these indices. */
export function dependentNodes(roots: readonly Expr[], indices: readonly Variable[]): Node[] {
  const varies = (node: Node): boolean => indices.some((index) => dependsOn(node, index));
  return postOrder(roots.filter(varies), (node) => childrenOf(node).filter(varies));
}

/**
 * Replaces each heavy node that is evaluated once for each value of an index by a read of a table
 * of those values. What is left can be put in any order of loops at a constant cost.
 *
 *   f(sum(k => g(i, k)))   →   f(t[i])   where t = array(i => sum(k => g(i, k)))
 *
 * `inner` lists further variables that are bound inside the loop. What `isKept` stays in place, as
 * does an array whose shape depends on the index.
 */
export function withTables(
  { index, count }: Binder,
  roots: readonly Expr[],
  inner: readonly Variable[] = [],
  isKept: (node: Node) => boolean = () => false,
): Expr[] {
  const nodes = dependentNodes(roots, [index]);
  const bound = new Set([
    ...inner,
    ...nodes.flatMap((node) => lambdasOf(node).flatMap((l) => l.params)),
  ]);
  const isStored = (node: Node): boolean =>
    isHeavy(node) && !isKept(node) && ![...freeVariables(node)].some((free) => bound.has(free));

  const tables = new Map<Node, readonly Expr[]>();
  const store = (node: Node): void => {
    const values = "types" in node ? build.outputs(node) : [node];
    const shapes = values.map((value) =>
      shapeOf(value).map((size) => (dependsOn(size, index) ? null : size)),
    );
    if (node.kind !== "call" && shapes.flat().includes(null)) return;
    const body = freshLambda([index], values);
    const table = build.array({ count: atLeastZero(count), body, shapes });
    tables.set(
      node,
      build.outputs(table).map((column) => build.get(column, index)),
    );
  };
  return rewrite(roots, {
    keep: (node) => (dependsOn(node, index) ? undefined : node),
    finish(node, original) {
      if (node.kind === "output") return tables.get(node.producer)?.[node.position] ?? node;
      if (isStored(original)) store(node);
      return "types" in node ? node : (tables.get(node)?.[0] ?? node);
    },
  });
}
