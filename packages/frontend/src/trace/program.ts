import { resolveSizes, rewrite } from "@ein/compiler/internal";
import {
  build,
  type Check,
  type Expr,
  freeVariables,
  type Node,
  type Program,
  postOrder,
  type Variable,
} from "@ein/core";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { describeVariable } from "./scope.js";

/** Makes a whole program of traced results. `checks` are those that the results need not reach. */
export function finishProgram(
  caller: Caller,
  params: readonly Variable[],
  results: readonly Expr[],
  checks: readonly Expr[] = [],
): Program {
  const bound = new Set(params);
  const roots = detach(caller, [...checks, ...results], bound);
  const program = resolveSizes(
    build.program(params, roots.slice(checks.length), roots.slice(0, checks.length)),
  );
  return build.program(params, program.results, topLevelChecks(program, bound));
}

function strayVariables(roots: readonly Expr[], bound: ReadonlySet<Variable>): Variable[] {
  return roots.flatMap((root) => [...freeVariables(root)].filter((free) => !bound.has(free)));
}

/**
 * A program may be made and run while another is being traced. It cannot use the other's
 * variables, and its host calls do not belong to the other's loops.
 */
function detach(caller: Caller, roots: Expr[], bound: ReadonlySet<Variable>): Expr[] {
  const outer = new Set<Node>(strayVariables(roots, bound));
  if (outer.size === 0) return roots;
  const detached = rewrite(roots, {
    finish: (node) =>
      node.kind === "call"
        ? build.call({ ...node, anchors: node.anchors.filter((anchor) => !outer.has(anchor)) })
        : node,
  });
  const [stray] = strayVariables(detached, bound);
  if (!stray) return detached;
  const cause = `the value depends on ${describeVariable(stray)}, so it cannot be computed yet`;
  const fix = "Keep it staged: return it from the callback, or pass it as an argument.";
  throw typeError(caller, "unbound-variable", cause, fix);
}

/**
 * The checks that no loop varies. Listing them keeps their errors when a backend never builds the
 * array whose size they guard. Those that another of them takes as a size are left out.
 */
function topLevelChecks({ checks, results }: Program, bound: ReadonlySet<Variable>): Check[] {
  const found = postOrder([...checks, ...results])
    .filter((node) => node.kind === "check")
    .filter((check) => strayVariables([check], bound).length === 0);
  const implied = new Set(found.flatMap((check) => check.sizes));
  return found.filter((check) => !implied.has(check));
}
