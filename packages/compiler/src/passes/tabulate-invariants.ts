import {
  type Expr,
  freeVariables,
  type Node,
  type Program,
  postOrder,
  type Scope,
  type Variable,
} from "@ein/core";
import { costOfNode } from "../graph/cost.js";
import { isPartial } from "../graph/reads.js";
import { replaceNodes } from "../graph/rewrite.js";
import { substitute, variableLike } from "../graph/substitute.js";
import { accessOf, comprehension, constantOf, dependsOn, read } from "../graph/terms.js";
import { Usage } from "../graph/usage.js";

/** Work below this is no slower than the load that would replace it. */
const WORTHWHILE_COST = 12;

/** The longest table that is made where nothing shows that memory for it is at hand. */
const LONGEST_TABLE = 1 << 20;

/** A loop that a table has an axis for. */
interface Axis {
  readonly index: Variable;
  readonly count: Expr;
  readonly isStored: boolean;
}

/**
 * Computes ahead what depends on an inner index but not on an outer one, which hoisting alone would
 * repeat. A column that is read this way is copied too, to make it contiguous.
 *
 *   array(i => array(j => a[i]·exp(b[j])))   →   t = array(j => exp(b[j]));
 *                                                array(i => array(j => a[i]·t[j]))
 */
export function tabulateInvariants(program: Program): Program {
  const usage = Usage.of(program);
  const tables = new Map<Node, Expr>();
  const covered = new Set<Node>();
  const axesBySet = new Map<ReadonlySet<Variable>, Axis[] | undefined>();
  // Users come first, so that each table holds as much as it can.
  for (const node of usage.scopes.order.toReversed()) {
    if (usage.scopes.of(node).depth < 2 || node.kind === "variable" || covered.has(node)) continue;
    if (!("type" in node) || node.type.rank > 0) continue;
    const free = freeVariables(node);
    if (!axesBySet.has(free)) axesBySet.set(free, tableAxes(usage, node));
    const axes = axesBySet.get(free);
    if (!axes) continue;

    const varies = (child: Node): boolean => axes.some(({ index }) => dependsOn(child, index));
    const work = postOrder([node], (parent) => usage.dependenciesOf(parent).filter(varies));
    const inner = work.flatMap((part) => ("body" in part ? usage.nodesInside(part.body) : []));
    const isWorthwhile =
      work.reduce((total, part) => total + costOfNode(usage, part), 0) >= WORTHWHILE_COST;
    const all = [...work, ...inner];
    if ((isWorthwhile || isColumn(node, axes)) && fitsInMemory(axes, all) && !all.some(isPartial)) {
      tables.set(node, tabulate(node, axes));
      for (const part of all) covered.add(part);
    } else {
      for (const part of work) if (part.kind === "operation") covered.add(part);
    }
  }
  return replaceNodes(program, tables);
}

/** The loops inside the innermost one that `node` is independent of, if a table can span them. */
function tableAxes(usage: Usage, node: Expr): Axis[] | undefined {
  const axes: Axis[] = [];
  let scope: Scope | undefined = usage.scopes.of(node);
  for (; scope?.lambda && scope.loop; scope = scope.parent) {
    const { loop, lambda } = scope;
    const used = lambda.params.filter((param) => dependsOn(node, param));
    if (used.length === 0) {
      const outer = [...lambda.params, ...axes.map(({ index }) => index)];
      const isFixed = axes.every(({ count }) => !outer.some((index) => dependsOn(count, index)));
      const repeats = loop.kind === "while" || (constantOf(loop.count) ?? 2) > 1;
      return isFixed && repeats ? axes : undefined;
    }
    if (loop.kind === "while" || used.length > 1 || used[0] !== loop.body.params[0]) break;
    axes.unshift({ index: used[0], count: loop.count, isStored: loop.kind === "array" });
  }
  return undefined;
}

function isColumn(node: Expr, axes: readonly Axis[]): boolean {
  if (node.kind !== "get" || axes.length > 1) return false;
  return !dependsOn(node.index, axes[0].index);
}

/** A table is never much larger than an array that exists anyway, and its sizes are not negative. */
function fitsInMemory(axes: readonly Axis[], work: readonly Node[]): boolean {
  const isSize = ({ count, isStored }: Axis): boolean => {
    const length = constantOf(count) ?? -1;
    return isStored || count.kind === "size" || (length >= 0 && length <= LONGEST_TABLE);
  };
  if (!axes.every(isSize)) return false;
  const spansAll = (part: Node): boolean =>
    part.kind === "get" && axes.every(({ index }) => accessOf(part).indices.includes(index));
  return axes.length === 1 || work.some(spansAll);
}

function tabulate(node: Expr, axes: readonly Axis[]): Expr {
  const indices = axes.map(({ index }) => index);
  const fresh = indices.map(variableLike);
  const [element] = substitute([node], indices, fresh);
  const table = axes.reduceRight(
    (inner, { count }, axis) => comprehension(fresh[axis], count, [inner])[0],
    element,
  );
  return read(table, indices);
}
