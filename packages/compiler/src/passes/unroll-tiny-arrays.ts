import { build, type Expr, type Node, type Program } from "@ein/core";
import { UNROLLED_TRIPS } from "../costs.js";
import { apply } from "../graph/chunks.js";
import { isPartial } from "../graph/reads.js";
import { rewriteProgram } from "../graph/rewrite.js";
import { comprehension, constantOf, int, newIndex } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";

const LARGEST_BODY = 64;

/**
 * Takes the reductions out of a vector of a few scalars, so that they can share one loop and the
 * arrays that they read can fuse into it.
 *
 *   array(c => sum(j => w[j]·d[j][c]), 2)   →   array(c => c = 0 ? sum(… d[j][0]) : sum(… d[j][1]), 2)
 */
export function unrollTinyArrays(program: Program): Program {
  const usage = Usage.of(program);
  const unrolled = new Map<Node, Expr>();
  for (const array of usage.scopes.order) {
    if (array.kind !== "array" || array.types.some(({ rank }) => rank > 1)) continue;
    const length = constantOf(array.count) ?? 0;
    if (length < 2 || length * array.types.length > UNROLLED_TRIPS) continue;
    const inside = usage.nodesInside(array.body);
    const loops = inside.filter((node) => "body" in node);
    if (loops.length === 0 || loops.some(({ kind }) => kind !== "aggregate")) continue;
    if (inside.length > LARGEST_BODY || inside.some(isPartial)) continue;

    const index = newIndex(array.body.params[0].name);
    const elements = Array.from({ length }, (_, at) => apply(array.body, [int(at)])).reduceRight(
      (later, own, at) => {
        const isHere = build.operation("eq", index, int(at));
        return own.map((element, position) => build.select(isHere, element, later[position]));
      },
    );
    const results = comprehension(index, array.count, elements);
    for (const output of usage.outputsOf(array)) unrolled.set(output, results[output.position]);
  }
  if (unrolled.size === 0) return program;
  return rewriteProgram(program, { redirect: (node) => unrolled.get(node) });
}
