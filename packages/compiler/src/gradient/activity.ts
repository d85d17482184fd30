import { childrenOf, type Expr, isFloat, type Node, type Output, type Producer } from "@ein/core";
import type { Usage } from "../graph/usage.js";
import { DERIVATIVES } from "./derivatives.js";

/**
 * The nodes that have a derivative with respect to `inputs`: the floats that those reach through
 * differentiable steps, and the producers of such floats.
 */
export function activeNodes(usage: Usage, inputs: readonly Expr[]): Set<Node> {
  const active = new Set<Node>();
  const pending: Node[] = [];
  const mark = (node: Node): void => {
    if (active.has(node) || ("type" in node && !isFloat(node.type.dtype))) return;
    active.add(node);
    pending.push(node);
  };
  const reach = (producer: Producer, from: Node): void => {
    const positions = positionsReached(producer, from);
    if (positions.length > 0) active.add(producer);
    for (const position of positions) {
      stateOf(producer, position).forEach(mark);
      usage
        .outputsOf(producer)
        .filter((output: Output) => output.position === position)
        .forEach(mark);
    }
  };
  inputs.forEach(mark);
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const user of usage.usersOf(node)) {
      if ("types" in user) reach(user, node);
      else if (user.kind !== "operation" || DERIVATIVES[user.op]) mark(user);
    }
  }
  return active;
}

/** The results of a producer that one of its children flows into. */
function positionsReached(producer: Producer, child: Node): number[] {
  const floats = [...producer.types.keys()].filter((i) => isFloat(producer.types[i].dtype));
  if (producer.kind === "call") return producer.args.includes(child as Expr) ? floats : [];
  // A combination may mix the fields of a record.
  if ("combine" in producer) return childrenOf(producer).includes(child) ? floats : [];
  const results = producer.body.results.slice(-producer.types.length);
  return floats.filter(
    (i) => results[i] === child || ("inits" in producer && producer.inits[i] === child),
  );
}

/** The variables that hold one result of a loop while it runs. */
function stateOf(producer: Producer, position: number): Expr[] {
  const count = producer.types.length;
  if (producer.kind === "fold" || producer.kind === "while") {
    return [producer.body.params.slice(-count)[position]];
  }
  const params = "combine" in producer ? (producer.combine?.params ?? []) : [];
  return params.filter((_, i) => i % count === position);
}
