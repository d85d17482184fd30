import {
  type Aggregate,
  build,
  type Comprehension,
  type Expr,
  lambdasOf,
  type Node,
  type Program,
  type Scope,
} from "@ein/core";
import { isRegular } from "../graph/reads.js";
import { replaceNodes } from "../graph/rewrite.js";
import { isSearch } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";

type Mergeable = Aggregate | Comprehension;

/** More results than this would not stay in registers. */
const MOST_RESULTS = 8;

/** How many earlier loops each loop is tried against, which keeps the pass linear. */
const WINDOW = 8;

/**
 * Runs independent loops over one range as one loop, so that they share reads and common work.
 *
 *   [sum(k => cos(f(k))), sum(k => sin(f(k)))]   →   sum(k => [cos(f(k)), sin(f(k))])
 */
export function mergeLoops(program: Program): Program {
  const usage = Usage.of(program);
  const moves = new Map<Node, Expr>();
  const visit = (scope: Scope): void => {
    for (const group of groupsIn(usage, scope)) if (group.length > 1) merge(usage, group, moves);
    for (const node of scope.nodes) {
      for (const lambda of lambdasOf(node)) visit(usage.scopes.inside(lambda));
    }
  };
  visit(usage.scopes.top);
  return replaceNodes(program, moves);
}

/** Loops that wait for equally many others in a row cannot depend on each other. */
function groupsIn(usage: Usage, scope: Scope): Mergeable[][] {
  if (scope.nodes.filter((node) => "body" in node).length < 2) return [];
  const heights = new Map<Node, number>();
  const levels = new Map<number, Mergeable[][]>();
  for (const node of scope.nodes) {
    let height = 0;
    for (const used of usage.dependenciesOf(node))
      height = Math.max(height, heights.get(used) ?? 0);
    heights.set(node, "body" in node ? height + 1 : height);
    if (node.kind !== "aggregate" && node.kind !== "array") continue;
    const groups = levels.get(height) ?? [];
    levels.set(height, groups);
    const group = groups.slice(-WINDOW).find((members) => canJoin(usage, members, node));
    if (group) group.push(node);
    else groups.push([node]);
  }
  return [...levels.values()].flat();
}

function canJoin(usage: Usage, group: readonly Mergeable[], loop: Mergeable): boolean {
  const [first] = group;
  const results = group.reduce((count, member) => count + member.types.length, loop.types.length);
  if (first.kind !== loop.kind || first.count !== loop.count || results > MOST_RESULTS)
    return false;
  // The order of host calls is observable.
  const calls = (member: Mergeable): boolean =>
    usage.nodesInside(member.body).some((node) => node.kind === "call");
  if (calls(first) || calls(loop)) return false;
  if (first.kind === "aggregate" || loop.kind === "aggregate") {
    return searches(first) === searches(loop);
  }
  const shape = first.shapes[0];
  const isSameShape = [...first.shapes, ...loop.shapes].every(
    (other) => other.length === shape.length && other.every((size, axis) => size === shape[axis]),
  );
  const arraysRead = (member: Mergeable): Node[] =>
    usage.capturesOf(member).filter((node) => "type" in node && node.type.rank > 0);
  const shared = new Set(arraysRead(first));
  const sharesInput = arraysRead(loop).some((node) => shared.has(node));
  return isSameShape && sharesInput && isRegular(first) && isRegular(loop);
}

/** `argmin` and `argmax` run in order, and would hold back the reductions that need not. */
function searches(loop: Mergeable): boolean {
  return loop.kind === "aggregate" && loop.ops.some(isSearch);
}

function merge(usage: Usage, group: readonly Mergeable[], moves: Map<Node, Expr>): void {
  const [{ count, body: first, kind }] = group;
  const body = build.lambda(
    first.params,
    group.flatMap((loop) => loop.body.results),
  );
  const merged =
    kind === "aggregate"
      ? build.aggregate({ count, body, ops: (group as Aggregate[]).flatMap(({ ops }) => ops) })
      : build.array({ count, body, shapes: (group as Comprehension[]).flatMap((l) => l.shapes) });
  let offset = 0;
  for (const loop of group) {
    if (loop.body !== first) moves.set(loop.body.params[0], first.params[0]);
    for (const output of usage.outputsOf(loop)) {
      moves.set(output, build.output(merged, offset + output.position));
    }
    offset += loop.types.length;
  }
}
