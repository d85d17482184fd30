import { type Aggregate, build, type Expr, type Program } from "@ein/core";
import { shifted } from "../graph/chunks.js";
import { isPartial } from "../graph/reads.js";
import { replaceLoops } from "../graph/rewrite.js";
import { aggregateOf, int, newIndex } from "../graph/terms.js";

const operation = build.operation;

/**
 * Lets an `all` or an `any` stop soon after its answer is known, where each element of an outer loop
 * has a range of its own and so cannot share vectors with its neighbours. It looks at runs that
 * double in length, so that a long search is still vectorised.
 *
 *   all(d => p(d), f(i))   →   while (holds and start < f(i)) holds = all(d => p(start + d), start + 2)
 */
export function exitEarly(program: Program): Program {
  return replaceLoops(program, (loop, usage) => {
    if (loop.kind !== "aggregate" || loop.ops.length > 1 || loop.types[0].dtype !== "bool")
      return undefined;
    const hasOwnRange =
      !usage.isOutermost(loop) && usage.scopes.of(loop.count) === usage.scopes.of(loop);
    const isPlain = !usage.nodesInside(loop.body).some((node) => "body" in node || isPartial(node));
    return hasOwnRange && isPlain ? [search(loop)] : undefined;
  });
}

function search({ count, ops, body }: Aggregate): Expr {
  const isAll = ops[0] === "all";
  const start = newIndex("start");
  const answer = build.variable("answer", build.type("bool"));
  const isOpen = isAll ? answer : operation("not", answer);
  const doubled = operation("add", operation("min", start, int(1022)), int(2));
  const length = operation("min", doubled, operation("sub", count, start));

  const steps = [
    operation("and", isOpen, operation("lt", start, count)),
    aggregateOf(ops[0], length, shifted(body, start)),
    operation("add", start, length),
  ];
  const loop = build.whileLoop({
    inits: [build.constant("bool", isAll), int(0)],
    body: build.lambda([answer, start], steps),
    shapes: [[], []],
  });
  return build.output(loop, 0);
}
