import { type DeclaredShape, type Expr, type Node, postOrder, type Variable } from "@ein/core";
import { isSameSize, shapeOf } from "./shapes.js";
import { aliasesOf, directAliases } from "./size-aliases.js";

/**
 * Finds the axes of a loop's state that provably keep their size, and gives the `shapes` to declare
 * for the loop: the initial size for each such axis and `null` for the others.
 *
 * It assumes that every axis is stable, then drops those that a step contradicts until none does.
 */
export function stableShapes(
  state: readonly Variable[],
  inits: readonly Expr[],
  nexts: readonly Expr[],
): DeclaredShape[] {
  const shapes: (Expr | null)[][] = inits.map((init) => [...shapeOf(init)]);
  const assumed = new Map<Node, DeclaredShape>(state.map((variable, i) => [variable, shapes[i]]));
  for (let changed = true; changed; ) {
    changed = false;
    for (const [position, shape] of shapes.entries()) {
      for (const [axis, size] of shape.entries()) {
        if (size === null || provablyEqual(shapeOf(nexts[position])[axis], size, assumed)) continue;
        shape[axis] = null;
        changed = true;
      }
    }
  }
  return shapes;
}

function provablyEqual(size: Expr, initial: Expr, assumed: Map<Node, DeclaredShape>): boolean {
  const targets = aliasesOf(initial, assumed);
  const sides = (node: Node): readonly Expr[] =>
    node.kind === "select" ? [node.whenTrue, node.whenFalse] : directAliases(node, assumed);
  const equal = new Set<Node>();
  const isEqual = (node: Node): boolean => equal.has(node);
  for (const node of postOrder([size], sides) as Expr[]) {
    const follows = node.kind === "select" ? sides(node).every(isEqual) : sides(node).some(isEqual);
    if (follows || targets.some((target) => isSameSize(node, target))) equal.add(node);
  }
  return equal.has(size);
}
