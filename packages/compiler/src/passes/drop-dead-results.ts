import {
  build,
  childrenOf,
  type Expr,
  type Loop,
  type Node,
  type Program,
  postOrder,
} from "@ein/core";
import { rewriteProgram } from "../graph/rewrite.js";
import { Usage } from "../graph/usage.js";

type Prunable = Extract<Loop, { kind: "array" | "aggregate" | "fold" | "while" }>;

const isPrunable = (node: Node): node is Prunable =>
  ["array", "aggregate", "fold", "while"].includes(node.kind) && (node as Loop).types.length > 1;

/**
 * Removes the results of a loop that nothing reads, such as the unused fields of a record.
 *
 *   array(i => [f(i), g(i)])[0]   →   array(i => [f(i)])[0]
 */
export function dropDeadResults(program: Program): Program {
  const usage = Usage.of(program);
  const loops = usage.scopes.order.filter(isPrunable);
  if (loops.every((loop) => usage.outputsOf(loop).length === loop.types.length)) return program;

  const live = new Map<Node, Set<number>>(loops.map((loop) => [loop, new Set()]));
  const revive = (loop: Prunable, position: number): Node[] => {
    live.get(loop)?.add(position);
    return partsOf(loop, position);
  };
  postOrder([...program.checks, ...program.results], (node) => {
    if (isPrunable(node)) return [node.kind === "while" ? node.body.results[0] : node.count];
    if (node.kind === "output" && isPrunable(node.producer)) {
      return [node.producer, ...revive(node.producer, node.position)];
    }
    const loop = node.kind === "variable" ? usage.scopes.of(node).loop : undefined;
    const position = loop && isPrunable(loop) ? stateOf(loop).indexOf(node as Expr) : -1;
    return position < 0 ? childrenOf(node) : revive(loop as Prunable, position);
  });

  const kept = (loop: Node): number[] => [...(live.get(loop) ?? [])].sort((a, b) => a - b);
  const pruned = new Map<Node, Prunable>();
  for (const loop of loops) {
    if (kept(loop).length < loop.types.length) pruned.set(loop, prune(loop, kept(loop)));
  }
  if (pruned.size === 0) return program;
  return rewriteProgram(program, {
    redirect(node) {
      if (node.kind !== "output") return undefined;
      const smaller = pruned.get(node.producer);
      return smaller && build.output(smaller, kept(node.producer).indexOf(node.position));
    },
  });
}

function stateOf(loop: Prunable): readonly Expr[] {
  return loop.kind === "while" ? loop.body.params : loop.body.params.slice(1);
}

/** What one result of a loop needs. */
function partsOf(loop: Prunable, position: number): Node[] {
  const result = loop.body.results[loop.kind === "while" ? position + 1 : position];
  if (loop.kind === "aggregate") return [result];
  const sizes = loop.shapes[position].filter((size) => size !== null);
  return loop.kind === "array" ? [result, ...sizes] : [result, loop.inits[position], ...sizes];
}

function prune(loop: Prunable, positions: readonly number[]): Prunable {
  const pick = <T>(all: readonly T[]): T[] => positions.map((position) => all[position]);
  const { params, results } = loop.body;
  switch (loop.kind) {
    case "array":
      return build.array({
        count: loop.count,
        body: build.lambda(params, pick(results)),
        shapes: pick(loop.shapes),
      });
    case "aggregate":
      return build.aggregate({
        count: loop.count,
        body: build.lambda(params, pick(results)),
        ops: pick(loop.ops),
      });
    case "fold":
      return build.fold({
        count: loop.count,
        inits: pick(loop.inits),
        body: build.lambda([params[0], ...pick(params.slice(1))], pick(results)),
        shapes: pick(loop.shapes),
      });
    case "while":
      return build.whileLoop({
        inits: pick(loop.inits),
        body: build.lambda(pick(params), [results[0], ...pick(results.slice(1))]),
        shapes: pick(loop.shapes),
      });
  }
}
