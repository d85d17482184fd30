import {
  build,
  childrenOf,
  type Expr,
  type Loop,
  type Node,
  type Program,
  postOrder,
} from "@ein/core";
import { replaceLoops } from "../graph/rewrite.js";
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

  return replaceLoops(program, (loop) => {
    const kept = [...(live.get(loop) ?? [])].sort((a, b) => a - b);
    if (!isPrunable(loop) || kept.length === loop.types.length) return undefined;
    const outputs = build.outputs(prune(loop, kept));
    return loop.types.map((_, position) => outputs[kept.indexOf(position)]);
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
  // An index or a condition comes before the entries that the results have.
  const trim = <T>(all: readonly T[], own: number): T[] => [
    ...all.slice(0, -own),
    ...pick(all.slice(-own)),
  ];
  const { params, results } = loop.body;
  const { length } = loop.types;
  const body = build.lambda("inits" in loop ? trim(params, length) : params, trim(results, length));
  if (loop.kind === "aggregate") return build.aggregate({ ...loop, body, ops: pick(loop.ops) });
  const shapes = pick(loop.shapes);
  if (loop.kind === "array") return build.array({ ...loop, body, shapes });
  const state = { body, shapes, inits: pick(loop.inits) };
  return loop.kind === "fold" ? build.fold({ ...loop, ...state }) : build.whileLoop(state);
}
