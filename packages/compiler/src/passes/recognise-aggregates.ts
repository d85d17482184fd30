import { type AggregateOp, build, type Combiner, type Node, type Program } from "@ein/core";
import { builtinCombiners } from "../graph/combiners.js";
import { replaceLoops } from "../graph/rewrite.js";
import { int } from "../graph/terms.js";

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
  return replaceLoops(program, (loop) => {
    const combiners = loop.kind === "reduce" && isChosen(loop) && builtinCombiners(loop.combine);
    if (loop.kind !== "reduce" || !combiners) return undefined;
    const { count, body, inits } = loop;
    const aggregate = build.aggregate({ count, body, ops: combiners.map((c) => AGGREGATES[c]) });
    return inits.map((init, position) => {
      const total = build.operation(combiners[position], init, build.output(aggregate, position));
      // Adding the 0 of an empty sum would turn −0 into 0.
      return build.select(build.operation("gt", count, int(0)), total, init);
    });
  });
}
