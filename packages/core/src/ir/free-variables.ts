import { childrenOf, lambdasOf, operandsOf } from "./children.js";
import type { Node, Variable } from "./nodes.js";
import { postOrder } from "./post-order.js";

type Variables = ReadonlySet<Variable>;

const NONE: Variables = new Set();
const known = new WeakMap<Node, Variables>();

/** Returns an operand's own set where it can, so that a long chain shares one. */
function union(left: Variables, right: Variables): Variables {
  if (left === right) return left;
  const [small, large] = left.size < right.size ? [left, right] : [right, left];
  for (const variable of small) {
    if (!large.has(variable)) return new Set([...large, ...small]);
  }
  return large;
}

function unionOf(nodes: readonly Node[]): Variables {
  let all = NONE;
  for (const node of nodes) all = union(all, known.get(node) ?? NONE);
  return all;
}

function fromChildren(node: Node): Variables {
  if (node.kind === "variable") return new Set([node]);
  let free = unionOf(operandsOf(node));
  for (const { params, results } of lambdasOf(node)) {
    const captured = new Set(unionOf(results));
    for (const param of params) captured.delete(param);
    free = union(free, captured);
  }
  return free;
}

/** The variables that `node` uses and does not bind, program parameters included. */
export function freeVariables(node: Node): ReadonlySet<Variable> {
  const cached = known.get(node);
  if (cached) return cached;
  const unknownChildren = (parent: Node): Node[] =>
    childrenOf(parent).filter((child) => !known.has(child));
  for (const next of postOrder([node], unknownChildren)) known.set(next, fromChildren(next));
  return known.get(node) ?? NONE;
}
