import { type Program, postOrder } from "@ein/core";
import { rewriteProgram } from "../graph/rewrite.js";
import { shapeOf } from "../graph/shapes.js";
import { declaredShapesOf } from "../graph/size-aliases.js";

/**
 * Replaces each `size` by the expression that the array was given, so that a size no longer needs
 * its array, and a stable accumulator's size no longer belongs to its loop.
 *
 *   size(array(n, f), 0)                      →   n
 *   fold(v, (i, acc) => … size(acc, 0) …)     →   fold(v, (i, acc) => … size(v, 0) …)
 */
export function resolveSizes(program: Program): Program {
  const declared = declaredShapesOf(postOrder([...program.checks, ...program.results]));
  return rewriteProgram(program, {
    redirect: (node) =>
      node.kind === "size"
        ? (declared.get(node.array)?.[node.axis] ?? shapeOf(node.array)[node.axis])
        : undefined,
  });
}
