import { type DeclaredShape, type Expr, type Node, postOrder } from "@ein/core";

/** The shape that a loop keeps for each of its accumulators. */
export type DeclaredShapes = ReadonlyMap<Node, DeclaredShape>;

/** What the loops among `nodes` declare. */
export function declaredShapesOf(nodes: readonly Node[]): DeclaredShapes {
  const declared = new Map<Node, DeclaredShape>();
  for (const node of nodes) {
    if (node.kind !== "fold" && node.kind !== "while" && node.kind !== "reduce") continue;
    const { params } = node.kind === "reduce" ? node.combine : node.body;
    const first = node.kind === "fold" ? 1 : 0;
    for (const [i, shape] of node.shapes.entries()) declared.set(params[first + i], shape);
  }
  return declared;
}

/** The sizes whose value `node` has, if the program gets that far. */
export function directAliases(node: Node, declared: DeclaredShapes): readonly Expr[] {
  if (node.kind === "check") return node.sizes;
  const initial = node.kind === "size" && declared.get(node.array)?.[node.axis];
  return initial ? [initial] : [];
}

/** `size`, its aliases, and theirs. */
export function aliasesOf(size: Expr, declared: DeclaredShapes): Expr[] {
  return postOrder([size], (node) => directAliases(node, declared)) as Expr[];
}
