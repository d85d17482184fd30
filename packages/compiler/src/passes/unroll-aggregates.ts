import {
  AGGREGATE_COMBINERS,
  type Aggregate,
  build,
  type Expr,
  identityOf,
  type Program,
} from "@ein/core";
import { UNROLLED_TRIPS } from "../costs.js";
import { isPartial } from "../graph/reads.js";
import { replaceLoops } from "../graph/rewrite.js";
import { apply } from "../graph/substitute.js";
import { constantOf, int, isSearch } from "../graph/terms.js";

const LARGEST_BODY = 48;

/**
 * Writes out an innermost reduction over a few elements, such as three coordinates.
 *
 *   sum(c => x[i][c]·y[j][c], 2)   →   0 + x[i][0]·y[j][0] + x[i][1]·y[j][1]
 */
export function unrollAggregates(program: Program): Program {
  return replaceLoops(program, (loop, usage) => {
    if (loop.kind !== "aggregate" || loop.ops.some(isSearch)) return undefined;
    const trips = constantOf(loop.count) ?? Infinity;
    const { nodes } = usage.scopes.inside(loop.body);
    if (trips > UNROLLED_TRIPS || nodes.length > LARGEST_BODY) return undefined;
    return nodes.some((node) => "body" in node || isPartial(node))
      ? undefined
      : unroll(loop, trips);
  });
}

function unroll({ ops, body, types }: Aggregate, trips: number): Expr[] {
  const combiners = ops.map((op) => AGGREGATE_COMBINERS[op]);
  let totals: Expr[] = types.map(({ dtype }, position) =>
    build.constant(dtype, identityOf(combiners[position], dtype)),
  );
  for (let step = 0; step < trips; step++) {
    const elements = apply(body, [int(step)]);
    totals = totals.map((total, i) => build.operation(combiners[i], total, elements[i]));
  }
  return totals;
}
