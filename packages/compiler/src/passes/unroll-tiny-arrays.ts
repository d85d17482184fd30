import { build, type Comprehension, type Expr, type Program } from "@ein/core";
import { UNROLLED_TRIPS } from "../costs.js";
import { isPartial } from "../graph/reads.js";
import { replaceLoops } from "../graph/rewrite.js";
import { apply, variableLike } from "../graph/substitute.js";
import { comprehension, constantOf, int } from "../graph/terms.js";

const LARGEST_BODY = 64;

/**
 * Takes the reductions out of a vector of a few scalars, so that they can share one loop and the
 * arrays that they read can fuse into it.
 *
 *   array(c => sum(j => w[j]·d[j][c]), 2)   →   array(c => c = 0 ? sum(… d[j][0]) : sum(… d[j][1]), 2)
 */
export function unrollTinyArrays(program: Program): Program {
  return replaceLoops(program, (loop, usage) => {
    if (loop.kind !== "array" || loop.types.some(({ rank }) => rank > 1)) return undefined;
    const length = constantOf(loop.count) ?? 0;
    if (length < 2 || length * loop.types.length > UNROLLED_TRIPS) return undefined;
    const inside = usage.nodesInside(loop.body);
    const loops = inside.filter((node) => "body" in node);
    if (loops.length === 0 || loops.some(({ kind }) => kind !== "aggregate")) return undefined;
    return inside.length > LARGEST_BODY || inside.some(isPartial)
      ? undefined
      : unroll(loop, length);
  });
}

function unroll({ count, body }: Comprehension, length: number): Expr[] {
  const index = variableLike(body.params[0]);
  const elements = Array.from({ length }, (_, at) => apply(body, [int(at)])).reduceRight(
    (later, own, at) => {
      const isHere = build.operation("eq", index, int(at));
      return own.map((element, position) => build.select(isHere, element, later[position]));
    },
  );
  return comprehension(index, count, elements);
}
