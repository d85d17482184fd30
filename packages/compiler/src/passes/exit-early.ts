import { type Aggregate, build, type Expr, type Node, type Program } from "@ein/core";
import { shifted } from "../graph/chunks.js";
import { isPartial } from "../graph/reads.js";
import { rewriteProgram } from "../graph/rewrite.js";
import { int, newIndex } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";

const { operation } = build;

/**
 * Lets an `all` or an `any` stop soon after its answer is known, where each element of an outer loop
 * has a range of its own and so cannot share vectors with its neighbours. It looks at runs that
 * double in length, so that a long search is still vectorised.
 *
 *   all(d => p(d), f(i))   →   while (holds and start < f(i)) holds = all(d => p(start + d), start + 2)
 */
export function exitEarly(program: Program): Program {
  const usage = Usage.of(program);
  const answers = new Map<Node, Expr>();
  for (const loop of usage.scopes.order) {
    if (loop.kind !== "aggregate" || loop.ops.length > 1 || loop.types[0].dtype !== "bool")
      continue;
    if (usage.isOutermost(loop) || usage.scopes.of(loop.count) !== usage.scopes.of(loop)) continue;
    if (usage.nodesInside(loop.body).some((node) => "body" in node || isPartial(node))) continue;
    for (const output of usage.outputsOf(loop)) answers.set(output, search(loop));
  }
  if (answers.size === 0) return program;
  return rewriteProgram(program, { redirect: (node) => answers.get(node) });
}

function search({ count, ops, body }: Aggregate): Expr {
  const isAll = ops[0] === "all";
  const start = newIndex("start");
  const answer = build.variable("answer", build.type("bool"));
  const isOpen = isAll ? answer : operation("not", answer);
  const doubled = operation("add", operation("min", start, int(1022)), int(2));
  const length = operation("min", doubled, operation("sub", count, start));
  const run = build.aggregate({ count: length, ops, body: shifted(body, start) });
  const steps = [
    operation("and", isOpen, operation("lt", start, count)),
    build.output(run, 0),
    operation("add", start, length),
  ];
  const loop = build.whileLoop({
    inits: [build.constant("bool", isAll), int(0)],
    body: build.lambda([answer, start], steps),
    shapes: [[], []],
  });
  return build.output(loop, 0);
}
