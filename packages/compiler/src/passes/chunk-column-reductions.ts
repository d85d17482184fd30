import {
  type Aggregate,
  build,
  type Comprehension,
  type Expr,
  type Node,
  type Program,
} from "@ein/core";
import { Chunks, shifted } from "../graph/chunks.js";
import { isPartial } from "../graph/reads.js";
import { replaceNodes } from "../graph/rewrite.js";
import { substitute, variableLike } from "../graph/substitute.js";
import {
  comprehension,
  constantOf,
  dependsOn,
  int,
  isSearch,
  nestOf,
  newIndex,
  read,
} from "../graph/terms.js";
import { Usage } from "../graph/usage.js";

const operation = build.operation;

/** Rows in a chunk, at least. They should stay in cache while all the columns are reduced. */
const SHORTEST_CHUNK = 256;

/** The most elements that the results of all chunks may have. */
const PARTIAL_ELEMENTS = 1 << 21;

/**
 * Where an outermost array reduces down the rows of its inputs, reduces a chunk of rows at a time.
 * A tall, narrow input then stays in cache and gives every thread something to do.
 *
 *   array(j => sum(i => a[i][j]))   →   p = array(c => array(j => sum(i in chunk c => a[i][j])));
 *                                       array(j => sum(c => p[c][j]))
 */
export function chunkColumnReductions(program: Program): Program {
  const usage = Usage.of(program);
  const chunked = new Map<Node, Expr>();
  for (const outer of usage.scopes.order) {
    if (outer.kind !== "array" || !usage.isOutermost(outer)) continue;
    const nest = nestOf(outer);
    const { nodes } = usage.scopes.inside(nest[nest.length - 1].body);
    for (const loop of nodes) {
      if (nest.length > 2 || loop.kind !== "aggregate" || !isDownColumns(usage, nest, loop))
        continue;
      const totals = chunk(nest, loop, innerLoopOf(loop));
      for (const output of usage.outputsOf(loop)) chunked.set(output, totals[output.position]);
    }
  }
  return replaceNodes(program, chunked);
}

/** The reduction that gives all the elements of `loop`, as in `sum((b, i) => …)`. */
function innerLoopOf({ body }: Aggregate): Aggregate | undefined {
  const [first, ...others] = body.results.map((result) =>
    result.kind === "output" ? result.producer : undefined,
  );
  const isInner = first?.kind === "aggregate" && !dependsOn(first.count, body.params[0]);
  return isInner && others.every((other) => other === first) ? first : undefined;
}

function isDownColumns(usage: Usage, nest: readonly Comprehension[], loop: Aggregate): boolean {
  const indices = nest.map(({ body }) => body.params[0]);
  const inNest = (node: Node): boolean => indices.some((index) => dependsOn(node, index));
  const inner = innerLoopOf(loop);
  if (
    inNest(loop.count) ||
    (inner && inNest(inner.count)) ||
    nest.some(({ count }) => inNest(count))
  )
    return false;
  const loops = inner ? [loop, inner] : [loop];
  const rows = loops.reduce((all, { count }) => all * (constantOf(count) ?? Infinity), 1);
  if (!(rows > 4 * SHORTEST_CHUNK)) return false;
  if (loop.ops.some(isSearch)) return false;
  // What the elements compute for themselves would be computed again for each chunk.
  const isGiven = (node: Node): boolean =>
    !inNest(node) ||
    node.kind === "variable" ||
    (node.kind === "get" && isGiven(node.array) && isGiven(node.index));
  if (!usage.capturesOf(loop).every(isGiven)) return false;

  const inside = usage.nodesInside(loop.body);
  const reads = inside.filter(
    (node) => node.kind === "get" && node.type.rank === 0 && inNest(node),
  );
  const isRow = (index: Expr): boolean =>
    loops.some(({ body }) => dependsOn(index, body.params[0]));
  return (
    !inside.some((node) => ("body" in node && node !== inner) || isPartial(node)) &&
    reads.length > 0 &&
    reads.every((node) => node.kind === "get" && !isRow(node.index))
  );
}

function chunk(
  nest: readonly Comprehension[],
  { count, ops, body }: Aggregate,
  inner?: Aggregate,
): Expr[] {
  const indices = nest.map((level) => level.body.params[0]);
  const room = nest.reduce(
    (left: Expr, level) => operation("floorDiv", left, operation("max", level.count, int(1))),
    int(PARTIAL_ELEMENTS),
  );
  const rowsInStep = operation("max", inner?.count ?? int(1), int(1));
  const shortest = operation(
    "add",
    operation("floorDiv", int(SHORTEST_CHUNK - 1), rowsInStep),
    int(1),
  );
  const chunks = Chunks.atMost(count, operation("max", room, int(1)), shortest);
  const part = newIndex("chunk");
  const partial = build.aggregate({
    count: chunks.size(part),
    ops,
    body: shifted(body, chunks.start(part)),
  });
  const fresh = indices.map(variableLike);
  const elements = substitute(build.outputs(partial), indices, fresh);
  const partials = comprehension(
    part,
    chunks.count,
    nest.reduceRight(
      (inner, level, axis) => comprehension(fresh[axis], level.count, inner),
      elements,
    ),
  );
  const each = newIndex("chunk");
  const merge = build.lambda(
    [each],
    partials.map((array) => read(array, [each, ...indices])),
  );
  return build.outputs(build.aggregate({ count: chunks.count, ops, body: merge }));
}
