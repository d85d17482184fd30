import type { Comprehension, Expr, Node } from "@ein/core";
import { isRegular } from "../graph/reads.js";
import { isSameSize, shapeOf } from "../graph/shapes.js";
import { accessOf, comprehensionOf, nestOf } from "../graph/terms.js";
import type { Usage } from "../graph/usage.js";

/** A comprehension that only reorders the axes of another, which can be written straight into it. */
export interface Transpose {
  readonly source: Comprehension;
  readonly sourceOutput: Expr;
  /** For each axis of the source, the axis of the result that it becomes. */
  readonly axes: readonly number[];
}

/** Recognises `array(i => array(j => t[j][i]))` where nothing else uses `t`. */
export function transposeOf(usage: Usage, node: Node): Transpose | undefined {
  if (node.kind !== "array" || node.types.length > 1 || node.types[0].rank < 2) return undefined;
  const nest = nestOf(node);
  const element = nest[nest.length - 1].body.results[0];
  const { array, indices } = accessOf(element);
  const source = comprehensionOf(array);
  if (!source || source.types.length > 1 || element.type.rank > 0) return undefined;

  const axes = indices.map((index) => nest.findIndex(({ body }) => body.params[0] === index));
  const keepsSizes = axes.every(
    (axis, from) => axis >= 0 && isSameSize(nest[axis].count, shapeOf(array)[from]),
  );
  const isPermutation = axes.length === nest.length && new Set(axes).size === nest.length;
  let isPrivate = usage.scopes.of(source) === usage.scopes.of(node);
  for (let link: Expr = element; link.kind === "get"; link = link.array) {
    isPrivate &&= usage.soleUserOf(link.array) === link;
  }
  isPrivate &&= nest.every((level) => level.types.length === 1 && isRegular(level));
  const isTranspose = keepsSizes && isPermutation && isPrivate && isRegular(source);
  return isTranspose ? { source, sourceOutput: array, axes } : undefined;
}
