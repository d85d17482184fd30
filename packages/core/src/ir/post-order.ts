import { childrenOf } from "./children.js";
import type { Node } from "./nodes.js";

/**
 * Every node that `roots` reach, once each, children first. It keeps its own stack, so a chain of
 * any length is fine. Pass `children` to follow other edges or to stop early.
 */
export function postOrder(
  roots: readonly Node[],
  children: (node: Node) => readonly Node[] = childrenOf,
): Node[] {
  const order: Node[] = [];
  const seen = new Set<Node>();
  const path: Node[] = [];
  const pending: (readonly Node[])[] = [roots];
  const positions: number[] = [0];
  while (pending.length > 0) {
    const top = pending.length - 1;
    const next = pending[top][positions[top]++];
    if (next === undefined) {
      pending.pop();
      positions.pop();
      const finished = path.pop();
      if (finished) order.push(finished);
    } else if (!seen.has(next)) {
      seen.add(next);
      path.push(next);
      pending.push(children(next));
      positions.push(0);
    }
  }
  return order;
}
