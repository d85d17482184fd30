import {
  type AggregateOp,
  build,
  type Combiner,
  type Expr,
  type Node,
  type Program,
} from "@ein/core";
import { builtinCombiners } from "../graph/combiners.js";
import { rewriteProgram } from "../graph/rewrite.js";
import { int } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";

const AGGREGATES: Record<Combiner, AggregateOp> = {
  add: "sum",
  mul: "prod",
  min: "min",
  max: "max",
  and: "all",
  or: "any",
};

/**
 * Turns a `reduce` by a built-in operation into that aggregate, which may run in any order.
 *
 *   v.reduce(x, (a, b) => a + b)   →   x + sum(i => v[i])
 */
export function recogniseAggregates(
  program: Program,
  isChosen = (_: Node): boolean => true,
): Program {
  const usage = Usage.of(program);
  const totals = new Map<Node, Expr>();
  for (const loop of usage.scopes.order) {
    const combiners = loop.kind === "reduce" && isChosen(loop) && builtinCombiners(loop.combine);
    if (loop.kind !== "reduce" || !combiners) continue;
    const { count, body, inits } = loop;
    const aggregate = build.aggregate({ count, body, ops: combiners.map((c) => AGGREGATES[c]) });
    for (const output of usage.outputsOf(loop)) {
      const { position } = output;
      const init = inits[position];
      const total = build.operation(combiners[position], init, build.output(aggregate, position));
      // Adding the 0 of an empty sum would turn −0 into 0.
      totals.set(output, build.select(build.operation("gt", count, int(0)), total, init));
    }
  }
  if (totals.size === 0) return program;
  return rewriteProgram(program, { redirect: (node) => totals.get(node) });
}
