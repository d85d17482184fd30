import { type Aggregate, type Comprehension, type Expr, freeVariables, type Node } from "@ein/core";
import type { Host } from "../arrays/nodes.js";
import { int } from "../arrays/operands.js";
import { dependsOn } from "../graph/terms.js";
import type { Batch } from "./batch.js";
import { isContracted } from "./contract.js";

/**
 * How many values of an outermost index to take at a time, so that no temporary is much larger than
 * the limit. It is missing where the nest holds nothing larger than its result.
 */
export function blockLength(batch: Batch, loop: Comprehension | Aggregate): Host | undefined {
  const { usage, calls } = batch;
  if (batch.depth > 0 || batch.blockElements === Infinity) return undefined;
  const inside = usage.nodesInside(loop.body);
  const local = new Set<Node>(inside);
  const [outer] = loop.body.params;
  const isKnown = (count: Expr): boolean =>
    !local.has(count) && usage.scopes.of(count).depth <= usage.scopes.of(loop).depth;

  const spans = new Map<ReadonlySet<Node>, Expr[]>();
  for (const node of inside) {
    const isComputed =
      node.kind === "select" || (node.kind === "operation" && !isContracted(usage, node));
    if (!isComputed || !dependsOn(node, outer) || spans.has(freeVariables(node))) continue;
    const counts = [...freeVariables(node)].flatMap((variable) => {
      const inner = usage.loopOfIndex(variable);
      return inner && inner.kind !== "fold" && local.has(inner) && isKnown(inner.count)
        ? [inner.count]
        : [];
    });
    spans.set(freeVariables(node), counts);
  }
  const ownAxes = Math.max(...loop.types.map(({ rank }) => rank), 1) - 1;
  const larger = [...spans.values()].filter((counts) => counts.length > ownAxes);
  if (larger.length === 0) return undefined;

  // Dividing by each size in turn cannot wrap, as their product might.
  const fitting = larger.map((counts) =>
    counts.reduce(
      (room: Host, count) => calls.host("floorDiv", room, calls.host("max", batch.size(count), 1)),
      int(Math.min(batch.blockElements, 2 ** 30)),
    ),
  );
  return calls.host(
    "max",
    fitting.reduce((a, b) => calls.host("min", a, b)),
    1,
  );
}
