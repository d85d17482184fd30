import { type Lambda, lambdasOf, type Node } from "@ein/core";
import { ASSUMED_TRIPS, costOfOp } from "../costs.js";
import type { LoopOp } from "../loops/nodes.js";
import { constantOf } from "./terms.js";
import type { Usage } from "./usage.js";

/** A guess at the operations that one evaluation of a lambda takes. */
export function costOfLambda(usage: Usage, lambda: Lambda): number {
  let total = 0;
  for (const node of usage.scopes.inside(lambda).nodes) total += costOfNode(usage, node);
  return total;
}

/** A guess at the operations of `node` itself, its operands aside. */
export function costOfNode(usage: Usage, node: Node): number {
  if ("body" in node) {
    const trips = (node.kind === "while" ? undefined : constantOf(node.count)) ?? ASSUMED_TRIPS;
    return lambdasOf(node).reduce((sum, l) => sum + trips * (1 + costOfLambda(usage, l)), 1);
  }
  switch (node.kind) {
    case "operation":
      return costOfOp(node.op as LoopOp, node.type.dtype);
    case "get":
      return node.type.rank === 0 ? 1 : 0;
    case "argsort":
    case "call":
    case "update":
      return ASSUMED_TRIPS;
    case "select":
    case "check":
      return 1;
    default:
      return 0;
  }
}
