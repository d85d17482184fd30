import { build, type Expr, IMPLICIT_SITES, type Node, type Program } from "@ein/core";
import { atLeastZero, isSameSize, shapeOf } from "../graph/shapes.js";
import { Usage } from "../graph/usage.js";

/**
 * Writes out the checks that a top-level node makes by itself, where later passes would take the
 * node apart and lose them. The frontend's programs have such checks already, but others may not.
 *
 *   array(f, n - 2)[0]   →   check(n - 2 ≥ 0);  array(f, n - 2)[0]
 */
export function stateImplicitChecks(program: Program): Program {
  const { scopes } = Usage.of(program);
  const checks = scopes.top.nodes.flatMap(checksOf);
  if (checks.length === 0) return program;
  return build.program(program.params, program.results, [...program.checks, ...checks]);
}

function checksOf(node: Node): Expr[] {
  if (node.kind === "array") {
    const sizes = [node.count, ...node.shapes.flat()].filter((size) => size !== null);
    return sizes
      .filter((size) => atLeastZero(size) !== size)
      .map((size) => build.check("nonNegative", [size], IMPLICIT_SITES.count));
  }
  if (node.kind !== "scatter") return [];
  const axes = node.body.results.length - node.inits.length;
  const [first, ...others] = node.inits.map((init) => shapeOf(init).slice(0, axes));
  return others
    .flatMap((shape) => shape.map((size, axis) => [first[axis], size]))
    .filter(([expected, size]) => !isSameSize(expected, size))
    .map((sizes) => build.check("equal", sizes, IMPLICIT_SITES.element));
}
