import {
  build,
  childrenOf,
  type Expr,
  type Loop,
  lambdasOf,
  type Node,
  type Program,
  postOrder,
} from "@ein/core";
import { mapChildren } from "@ein/core/internal";
import { Usage } from "./usage.js";

/** How to rewrite a graph. An expression is always replaced by one of the same type. */
export interface Rules {
  /** Another node to stand for this one, which is rewritten in turn. */
  readonly redirect?: (node: Node) => Node | undefined;
  /** The finished replacement of a node whose children need no visit. */
  readonly keep?: (node: Node) => Node | undefined;
  /** Replaces a node once its children are replaced. `original` is the node before that. */
  readonly finish?: (node: Node, original: Node) => Node;
}

/** Rebuilds the graph under `roots`, visiting each node once and keeping what is shared. */
export function rewrite(roots: readonly Expr[], { redirect, keep, finish }: Rules): Expr[] {
  const replaced = new Map<Node, Node>();
  const redirected = new Map<Node, Node>();
  const edges = (node: Node): readonly Node[] => {
    const kept = keep?.(node);
    if (kept) {
      replaced.set(node, kept);
      return [];
    }
    const target = redirect?.(node);
    if (target && target !== node) {
      redirected.set(node, target);
      return [target];
    }
    return childrenOf(node);
  };
  // A variable that its lambda never uses is not visited, and may have to be renamed all the same.
  const replacement = (node: Node): Node => replaced.get(node) ?? keep?.(node) ?? node;
  const isReplaced = (node: Node): boolean => replacement(node) !== node;
  for (const node of postOrder(roots, edges)) {
    if (replaced.has(node)) continue;
    const target = redirected.get(node);
    if (target) {
      replaced.set(node, replacement(target));
      continue;
    }
    const changed =
      childrenOf(node).some(isReplaced) ||
      lambdasOf(node).some(({ params }) => params.some(isReplaced));
    const rebuilt = changed ? mapChildren(node, replacement) : node;
    replaced.set(node, finish ? finish(rebuilt, node) : rebuilt);
  }
  return roots.map(replacement) as Expr[];
}

/** Applies `rewrite` to a whole program. */
export function rewriteProgram({ params, checks, results }: Program, rules: Rules): Program {
  const roots = rewrite([...checks, ...results], rules);
  return build.program(params, roots.slice(checks.length), roots.slice(0, checks.length));
}

/** `program` with some nodes replaced, or `program` itself if there are none. */
export function replaceNodes(program: Program, replacements: ReadonlyMap<Node, Node>): Program {
  if (replacements.size === 0) return program;
  return rewriteProgram(program, { redirect: (node) => replacements.get(node) });
}

/** Replaces the results of each loop for which `replace` gives others. It may add to `also`. */
export function replaceLoops(
  program: Program,
  replace: (loop: Loop, usage: Usage, also: Map<Node, Expr>) => readonly Expr[] | undefined,
): Program {
  const usage = Usage.of(program);
  const replacements = new Map<Node, Expr>();
  // Outer loops come before those inside them.
  for (const node of usage.scopes.order.toReversed()) {
    const results = "body" in node && replace(node, usage, replacements);
    if (!results) continue;
    for (const output of usage.outputsOf(node)) replacements.set(output, results[output.position]);
  }
  return replaceNodes(program, replacements);
}
