import { build, type Check, type Expr, type Node, type Program } from "@ein/core";
import { rewrite } from "../graph/rewrite.js";
import { Usage } from "../graph/usage.js";

/**
 * Makes every top-level size check a root, so that no later pass loses it, and gives all the sizes
 * that those checks equate one name.
 *
 *   sum(check(size(a) = size(b)), …) / size(b)   →   check(size(a) = size(b));
 *                                                    sum(size(a), …) / size(a)
 *
 * Only checks on the inputs' own sizes and scalars rename, since they can run before all else.
 */
export function unifySizes(program: Program): Program {
  const { top } = Usage.of(program).scopes;
  const checks = top.nodes.filter((node): node is Check => node.kind === "check");
  if (checks.length === 0) return program;

  const early = new Set<Node>(program.params);
  for (const node of top.nodes) if (isKnownOnEntry(node, early)) early.add(node);
  const entryChecks = checks.filter((check) => early.has(check));

  const parents = new Map<Node, Expr>();
  const representative = (size: Expr): Expr => {
    let root = size;
    for (let parent = parents.get(root); parent; parent = parents.get(root)) root = parent;
    if (root !== size) parents.set(size, root);
    return root;
  };
  for (const check of entryChecks) {
    const [first, ...others] = check.sizes.map(representative).sort((a, b) => rank(a) - rank(b));
    parents.set(check, first);
    // Arithmetic is never renamed, nor renamed to, because it may mention the other size.
    for (const other of others) {
      if (other !== first && rank(other) < 3) parents.set(other, first);
      else if (rank(first) === 3) parents.set(check, representative(check.sizes[0]));
    }
  }

  const laterChecks = [...program.checks, ...checks].filter((check) => !early.has(check));
  const roots = rewrite([...program.results, ...new Set(laterChecks)], {
    redirect: (node) => (parents.has(node) ? representative(node as Expr) : undefined),
  });
  const count = program.results.length;
  return build.program(program.params, roots.slice(0, count), [
    ...entryChecks,
    ...roots.slice(count),
  ]);
}

function isKnownOnEntry(node: Node, early: ReadonlySet<Node>): boolean {
  if (node.kind === "size") return early.has(node.array);
  if (node.kind === "operation") return node.args.every((arg) => early.has(arg));
  if (node.kind === "check") return node.sizes.every((size) => early.has(size));
  return node.kind === "constant";
}

/** Lower is a better name for a class of equal sizes. */
function rank(size: Expr): number {
  const position = ["constant", "size", "variable"].indexOf(size.kind);
  return position < 0 ? 3 : position;
}
