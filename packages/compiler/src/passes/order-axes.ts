import type { Comprehension, Expr, Node, Program, Variable } from "@ein/core";
import { isPartial, isRegular } from "../graph/reads.js";
import { replaceNodes } from "../graph/rewrite.js";
import { shapeOf } from "../graph/shapes.js";
import { comprehension, dependsOn, generate, nestOf, read } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";

/**
 * Reorders the axes of a batched contraction so that the two which share operands are innermost,
 * where they can be tiled. Lowering writes through the transpose, so it costs nothing.
 *
 *   array(u, h, f => sum(v => w[h][u][v]·x[v][h][f]))   →   transpose(array(h, u, f => …))
 */
export function orderAxes(program: Program): Program {
  const usage = Usage.of(program);
  const reordered = new Map<Node, Expr>();
  const seen = new Set<Node>();
  for (const outer of usage.scopes.order.toReversed()) {
    if (outer.kind !== "array" || seen.has(outer)) continue;
    const nest = nestOf(outer);
    for (const level of nest) seen.add(level);
    const row = nest.length > 2 && isPlainNest(usage, nest) ? rowAxis(usage, nest) : -1;
    if (row < 0 || row === nest.length - 2) continue;
    const moved = nest.slice(row);
    const [output] = usage.outputsOf(moved[0]);
    reordered.set(output, moveInwards(moved, output));
  }
  return replaceNodes(program, reordered);
}

const indexOf = (level: Comprehension): Variable => level.body.params[0];

function isPlainNest(usage: Usage, nest: readonly Comprehension[]): boolean {
  return nest.every(
    (level, depth) =>
      level.types.length === 1 &&
      isRegular(level) &&
      (depth === 0 || usage.soleUserOf(usage.outputsOf(level)[0]) === nest[depth - 1]),
  );
}

/** The innermost axis across which a reduction reads the same vectors, or −1. */
function rowAxis(usage: Usage, nest: readonly Comprehension[]): number {
  const last = nest[nest.length - 1];
  const vectorReads = usage
    .nodesInside(last.body)
    .filter((node) => node.kind === "get" && node.type.rank === 0)
    .filter((node) => usage.scopes.of(node).loop !== last && dependsOn(node, indexOf(last)));
  const row = nest.findLastIndex((level) => vectorReads.some((r) => !dependsOn(r, indexOf(level))));
  if (row < 0 || last.types[0].rank > 1) return -1;
  // What is computed once for a row would be repeated for each axis that the row moves past.
  const { nodes } = usage.scopes.inside(nest[row].body);
  const isLight = nodes.every((node) => !("body" in node) || node === nest[row + 1]);
  return isLight && !usage.nodesInside(nest[row].body).some(isPartial) ? row : -1;
}

/** Makes the first level of `nest` the last but one. */
function moveInwards(nest: readonly Comprehension[], original: Expr): Expr {
  const permute = <T>([first, ...rest]: readonly T[]): T[] => rest.toSpliced(-1, 0, first);
  const permuted = permute(nest).reduceRight(
    (element, level) => comprehension(indexOf(level), level.count, [element])[0],
    nest[nest.length - 1].body.results[0],
  );
  return generate(shapeOf(original), (indices) => read(permuted, permute(indices)));
}
