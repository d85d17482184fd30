import {
  type Aggregate,
  build,
  type Expr,
  identityOf,
  type Loop,
  type Node,
  type Program,
  type Reduce,
  type Scatter,
} from "@ein/core";
import { PARALLEL_WORK } from "../costs.js";
import { Chunks, shifted } from "../graph/chunks.js";
import { builtinCombiners } from "../graph/combiners.js";
import { costOfLambda } from "../graph/cost.js";
import { isPartial } from "../graph/reads.js";
import { replaceLoops } from "../graph/rewrite.js";
import { shapeOf } from "../graph/shapes.js";
import { apply, freshLambda } from "../graph/substitute.js";
import {
  aggregateOf,
  comprehension,
  comprehensionOf,
  constantOf,
  dependsOn,
  foldOf,
  generate,
  int,
  isSearch,
  join,
  newIndex,
  read,
  readEach,
} from "../graph/terms.js";
import type { Usage } from "../graph/usage.js";
import type { Target } from "../loops/target.js";

const operation = build.operation;

/** Each chunk of a scatter has its own copy of the target, so there are few. */
const SCATTER_CHUNKS = 8;
const REDUCE_CHUNKS = 64;

/**
 * Splits the reductions that run in order into chunks that do not, so that they can use vectors and
 * threads. The chunks depend on the sizes alone.
 *
 *   argmin(i => x[i])   →   c = argmin(array(c => min of chunk c));  argmin within chunk c
 *   reduce, scatter     →   one for each chunk, and then one over the chunks
 */
export function chunkReductions(program: Program, { threads }: Target): Program {
  const inside = new Set<Node>();
  return replaceLoops(program, (loop, usage) => {
    const results =
      loop.kind === "while" || inside.has(loop) ? undefined : chunk(usage, loop, threads);
    if (results) for (const node of usage.nodesInside(loop.body)) inside.add(node);
    return results;
  });
}

function chunk(
  usage: Usage,
  loop: Extract<Loop, { count: Expr }>,
  threads: boolean,
): Expr[] | undefined {
  const searches = loop.kind === "aggregate" && loop.ops.every(isSearch);
  if (!searches && loop.kind !== "reduce" && loop.kind !== "scatter") return undefined;
  const body = usage.nodesInside(loop.body);
  const combine = "combine" in loop && loop.combine ? usage.nodesInside(loop.combine) : [];
  if ([...body, ...combine].some(isPartial)) return undefined;
  const isOutermost = usage.isOutermost(loop);
  const trips = constantOf(loop.count) ?? Infinity;

  if (loop.kind === "aggregate") {
    const isContiguous = body.every(
      (node) =>
        !("body" in node) && (node.kind !== "get" || !dependsOn(node.array, loop.body.params[0])),
    );
    return trips > 64 && (isOutermost || isContiguous) ? chunkSearch(loop, isOutermost) : undefined;
  }
  const shortest = Math.ceil(PARALLEL_WORK / (4 + costOfLambda(usage, loop.body)));
  if (!threads || !isOutermost || trips <= shortest) return undefined;
  if (loop.kind === "scatter") {
    // Chunks copy the target, which must not happen at each step to one that a loop updates in place.
    const scope = usage.scopes.of(loop);
    const isCopied = (init: Expr): boolean =>
      scope.depth === 0 || usage.scopes.of(init) !== scope || comprehensionOf(init) !== undefined;
    return loop.inits.every(isCopied) ? chunkScatter(loop, shortest) : undefined;
  }
  return loop.kind === "reduce" ? chunkReduce(loop, shortest) : undefined;
}

/** The first chunk with the best value holds the first best element, NaN included. */
function chunkSearch({ count, ops, body }: Aggregate, isOutermost: boolean): Expr[] {
  const length = build.select(operation("gt", count, int(16_384)), int(1024), int(64));
  const chunks = new Chunks(count, length);
  // A single chunk is searched at once.
  const scanned = build.select(operation("gt", count, length), chunks.count, int(0));
  const chunk = newIndex("chunk");
  const bests = build.outputs(
    build.aggregate({
      count: chunks.size(chunk),
      ops: ops.map((op) => (op === "argmin" ? "min" : "max")),
      body: shifted(body, chunks.start(chunk)),
    }),
  );
  const stored = isOutermost
    ? readEach(newIndex("chunk"), comprehension(chunk, scanned, bests))
    : undefined;
  const winners = build.aggregate({
    count: scanned,
    ops,
    body: stored ?? build.lambda([chunk], bests),
  });
  return build.outputs(winners).map((winner, position) => {
    const start = chunks.start(winner);
    const elements = shifted(build.lambda(body.params, [body.results[position]]), start);
    return operation("add", start, aggregateOf(ops[position], chunks.size(winner), elements));
  });
}

/** There is no identity to start from, so each chunk starts from its first element. */
function chunkReduce(loop: Reduce, shortest: number): Expr[] | undefined {
  if (loop.types.some(({ rank }) => rank > 0)) return undefined;
  const chunks = Chunks.atMost(loop.count, int(REDUCE_CHUNKS), int(shortest));
  const chunk = newIndex("chunk");
  const partial = build.reduce({
    count: operation("sub", chunks.size(chunk), int(1)),
    inits: apply(loop.body, [chunks.start(chunk)]),
    body: shifted(loop.body, operation("add", chunks.start(chunk), int(1))),
    combine: freshLambda(loop.combine.params, loop.combine.results),
    shapes: loop.shapes,
  });
  const body = readEach(
    newIndex("chunk"),
    comprehension(chunk, chunks.count, build.outputs(partial)),
  );
  return build.outputs(build.reduce({ ...loop, count: chunks.count, body }));
}

/** The first chunk starts from the target and the others from the identity, so one costs no extra. */
function chunkScatter(loop: Scatter, shortest: number): Expr[] | undefined {
  const combiners = loop.combine && builtinCombiners(loop.combine);
  if (!loop.combine || !combiners) return undefined;
  // A chunk has to be long beside the target that it fills and merges.
  const targetLength = join("mul", shapeOf(loop.inits[0]));
  const worthwhile = operation("mul", operation("min", targetLength, int(1 << 28)), int(4));
  const length = operation("max", worthwhile, int(shortest));
  const chunks = Chunks.atMost(loop.count, int(SCATTER_CHUNKS), length);
  const chunk = newIndex("chunk");
  const starts = loop.inits.map((init, position) => {
    const { dtype } = init.type;
    const identity = build.constant(dtype, identityOf(combiners[position], dtype));
    const isFirst = operation("eq", chunk, int(0));
    return generate(shapeOf(init), (at) => build.select(isFirst, read(init, at), identity));
  });
  const partial = build.scatter({
    count: chunks.size(chunk),
    inits: starts,
    body: shifted(loop.body, chunks.start(chunk)),
    combine: loop.combine,
  });
  const count = operation("max", chunks.count, int(1));
  return comprehension(chunk, count, build.outputs(partial)).map((partials, position) =>
    generate(shapeOf(loop.inits[position]), (at) => {
      const other = newIndex("chunk");
      const state = build.variable("total", build.type(partials.type.dtype));
      const element = read(partials, [operation("add", other, int(1)), ...at]);
      const merge = build.lambda([other, state], [operation(combiners[position], state, element)]);
      return foldOf(operation("sub", count, int(1)), read(partials, [int(0), ...at]), merge);
    }),
  );
}
