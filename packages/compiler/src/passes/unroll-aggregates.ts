import {
  AGGREGATE_COMBINERS,
  type Aggregate,
  build,
  type Expr,
  identityOf,
  type Node,
  type Program,
} from "@ein/core";
import { UNROLLED_TRIPS } from "../costs.js";
import { isPartial } from "../graph/reads.js";
import { rewriteProgram, substitute } from "../graph/rewrite.js";
import { constantOf, int } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";

const LARGEST_BODY = 48;

/**
 * Writes out an innermost reduction over a few elements, such as three coordinates.
 *
 *   sum(c => x[i][c]·y[j][c], 2)   →   0 + x[i][0]·y[j][0] + x[i][1]·y[j][1]
 */
export function unrollAggregates(program: Program): Program {
  const usage = Usage.of(program);
  const unrolled = new Map<Node, Expr>();
  for (const loop of usage.scopes.order) {
    if (loop.kind !== "aggregate") continue;
    const trips = constantOf(loop.count);
    if (trips === undefined || trips > UNROLLED_TRIPS) continue;
    if (loop.ops.some((op) => op === "argmin" || op === "argmax")) continue;
    const { nodes } = usage.scopes.inside(loop.body);
    if (nodes.length > LARGEST_BODY || nodes.some((n) => "body" in n || isPartial(n))) continue;
    const totals = unroll(loop, trips);
    for (const output of usage.outputsOf(loop)) unrolled.set(output, totals[output.position]);
  }
  if (unrolled.size === 0) return program;
  return rewriteProgram(program, { redirect: (node) => unrolled.get(node) });
}

function unroll({ ops, body, types }: Aggregate, trips: number): Expr[] {
  const combiners = ops.map((op) => AGGREGATE_COMBINERS[op]);
  let totals: Expr[] = types.map(({ dtype }, position) =>
    build.constant(dtype, identityOf(combiners[position], dtype)),
  );
  for (let step = 0; step < trips; step++) {
    const elements = substitute(body.results, new Map([[body.params[0], int(step)]]));
    totals = totals.map((total, i) => build.operation(combiners[i], total, elements[i]));
  }
  return totals;
}
