/** Keeps arrays rectangular. */
import { rewrite } from "@ein/compiler/internal";
import {
  build,
  childrenOf,
  type Expr,
  freeVariables,
  type Node,
  postOrder,
  ShapeError,
  type Variable,
} from "@ein/core";
import { type Caller, locate, message } from "../diagnostics/caller.js";
import { bindingOf, describeVariable } from "../trace/scope.js";

type Predicate = (variable: Variable) => boolean;

const dependsOn = (node: Node, varies: Predicate): boolean => [...freeVariables(node)].some(varies);

/**
 * Makes a size the same for all values of some variables, where they only choose between vectors.
 * The choice becomes a check that both vectors have one size.
 *
 *   select(c(i), size(u), size(v))   →   check(size(u) = size(v))
 */
export function equateBranches(caller: Caller, size: Expr, varies: Predicate): Expr {
  if (!dependsOn(size, varies)) return size;
  const isSizeArithmetic = (node: Node): boolean =>
    (node.kind === "operation" || node.kind === "select" || node.kind === "check") &&
    node.type.dtype === "i32";
  let known: string | undefined;
  const location = (): string => {
    known ??= locate(caller);
    return known;
  };
  const [shared] = rewrite([size], {
    keep: (node) => (isSizeArithmetic(node) && dependsOn(node, varies) ? undefined : node),
    redirect: (node) =>
      node.kind === "select" && dependsOn(node.condition, varies)
        ? build.check("equal", [node.whenTrue, node.whenFalse], {
            subject: "an inner axis",
            sources: ["one vector", "another that may take its place"],
            location: location(),
            fix: "Give both vectors the same shape: arrays cannot be jagged.",
          })
        : undefined,
  });
  return shared;
}

const isArrayIndex: Predicate = (variable) => bindingOf(variable)?.role === "array index";

/**
 * The size of an array's axis, which must not depend on the index of an enclosing array. The size
 * of a value that only the run can measure is let through: the run checks it.
 */
export function requireRegular(caller: Caller, index: Variable, size: Expr): Expr {
  const shared = equateBranches(caller, size, isArrayIndex);
  const enclosing = new Set<Node>([...freeVariables(shared)].filter(isArrayIndex));
  if (enclosing.size === 0) return shared;
  const isEnclosing: Predicate = (variable) => enclosing.has(variable);
  const sources = (node: Node): readonly Node[] =>
    node.kind === "size" || !dependsOn(node, isEnclosing) ? [] : childrenOf(node);
  const culprit = postOrder([shared], sources).find((node) => enclosing.has(node));
  if (culprit?.kind !== "variable") return shared;
  const subject = caller.name === "array" ? `index ${index.name}` : `the result of ${caller.name}`;
  const cause = `the size of ${subject} depends on ${describeVariable(culprit)}`;
  const fix =
    "Arrays cannot be jagged. Give a fixed size and mask with where, or reduce with a count: sum(f, n).";
  throw new ShapeError("jagged-array", message(caller, cause, fix));
}
