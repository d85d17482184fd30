import {
  type Aggregate,
  build,
  type Expr,
  freeVariables,
  type Node,
  type Program,
  type Variable,
} from "@ein/core";
import { replaceNodes } from "../graph/rewrite.js";
import { freshLambda } from "../graph/substitute.js";
import { aggregateOf, dependsOn, int, join, zero } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";

const MOST_FACTORS = 16;

/** Sums over a product, with the nesting forgotten. */
interface Contraction {
  readonly sums: Aggregate[];
  readonly factors: Expr[];
}

/**
 * Takes the sums of a product in the order that keeps the fewest indices alive at once.
 *
 *   sum(k => sum(j => a[i][j]·b[j][k])·v[k])   →   sum(j => a[i][j]·sum(k => b[j][k]·v[k]))
 *
 * The new inner sum is independent of `i`, so `tabulateInvariants` computes it once. The order
 * changes only where that saves a whole power of the size.
 */
export function orderContractions(program: Program): Program {
  const usage = Usage.of(program);
  const reordered = new Map<Node, Expr>();
  const absorbed = new Set<Node>();
  for (const node of usage.scopes.order.toReversed()) {
    if (node.kind !== "output" || !isSum(node.producer) || absorbed.has(node.producer)) continue;
    const contraction = flatten(usage, node);
    if (!contraction || contraction.sums.length < 2) continue;
    const better = reorder(usage, contraction);
    if (!better) continue;
    reordered.set(node, better);
    for (const sum of contraction.sums) absorbed.add(sum);
  }
  return replaceNodes(program, reordered);
}

function isSum(node: Node): node is Aggregate {
  return node.kind === "aggregate" && node.ops.length === 1 && node.ops[0] === "sum";
}

const indexOf = (sum: Aggregate): Variable => sum.body.params[0];

function flatten(usage: Usage, root: Expr): Contraction | undefined {
  const sums: Aggregate[] = [];
  const factors: Expr[] = [];
  const varies = (node: Node): boolean => sums.some((sum) => dependsOn(node, indexOf(sum)));
  for (const pending = [root]; pending.length > 0; ) {
    if (factors.length + pending.length > MOST_FACTORS) return undefined;
    const expr = pending.pop() as Expr;
    const isPrivate = expr === root || (usage.soleUserOf(expr) !== undefined && varies(expr));
    if (isPrivate && expr.kind === "output" && isSum(expr.producer)) {
      if (varies(expr.producer.count)) return undefined;
      sums.push(expr.producer);
      pending.push(expr.producer.body.results[0]);
    } else if (isPrivate && expr.kind === "operation" && expr.op === "mul") {
      const [left, right] = expr.args;
      if (left === right) factors.push(expr);
      else pending.push(right, left);
    } else {
      factors.push(expr);
    }
  }
  const callsHost = sums.some((sum) => usage.nodesInside(sum.body).some((n) => n.kind === "call"));
  return callsHost ? undefined : { sums, factors };
}

function reorder(usage: Usage, { sums, factors }: Contraction): Expr | undefined {
  const breadth = (parts: readonly Expr[]): number =>
    new Set(parts.flatMap((part) => [...freeVariables(part)].filter((v) => usage.loopOfIndex(v))))
      .size;
  const current = Math.max(...sums.map((sum) => breadth(sum.body.results)));

  let parts = factors;
  const using = (sum: Aggregate): Expr[] => parts.filter((part) => dependsOn(part, indexOf(sum)));
  for (const waiting = sums.toReversed(); waiting.length > 0; ) {
    const [sum] = waiting.sort((a, b) => breadth(using(a)) - breadth(using(b))).splice(0, 1);
    const terms = using(sum);
    if (terms.length === 0 || breadth(terms) >= current) return undefined;
    const total = aggregateOf("sum", sum.count, freshLambda(sum.body.params, [join("mul", terms)]));
    parts = [...parts.filter((part) => !terms.includes(part)), total];
  }

  // An empty sum is 0 even where a factor that has moved out of it is infinite.
  const nonEmpty = sums.map(({ count }) => build.operation("gt", count, int(0)));
  return build.select(join("and", nonEmpty), join("mul", parts), zero(parts[0].type.dtype));
}
