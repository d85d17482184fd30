import { type Expr, isFloat, type Node, type Operation } from "@ein/core";
import type { ArrayRegister, Host } from "../arrays/nodes.js";
import type { Usage } from "../graph/usage.js";
import { type Axis, axesOf, type Batch, type Batched, sizesOf } from "./batch.js";

const MOST_FACTORS = 8;

const isProduct = (node: Node): node is Operation =>
  node.kind === "operation" &&
  node.op === "mul" &&
  isFloat(node.type.dtype) &&
  node.args[0] !== node.args[1];

/** Whether a product is only summed, so that a matrix product may stand for it. */
export function isContracted(usage: Usage, node: Node): boolean {
  let user: Node | undefined = node;
  for (let depth = 0; user && isProduct(user) && depth < MOST_FACTORS; depth++)
    user = usage.soleUserOf(user);
  return user !== node && user?.kind === "aggregate" && user.ops.includes("sum");
}

function factorsOf(usage: Usage, element: Expr): Expr[] {
  const factors = [element];
  for (let at = 0; at < factors.length && factors.length < MOST_FACTORS; ) {
    const factor = factors[at];
    if (isProduct(factor) && (factor === element || usage.soleUserOf(factor)))
      factors.splice(at, 1, ...factor.args);
    else at++;
  }
  return factors;
}

/** The sum of a product over `axis` as a matrix product, where that saves a temporary. */
export function contract(batch: Batch, element: Expr, axis: Axis): Batched | undefined {
  const factors = factorsOf(batch.usage, element).map((factor) => batch.value(factor));
  let best: [Batched[], Batched[]] | undefined;
  let fewest = Infinity;
  for (let choice = 1; choice < 2 ** (factors.length - 1); choice++) {
    const sides = [1, 0].map((bit) => factors.filter((_, i) => ((choice >> i) & 1) === bit));
    const [left, right] = sides.map(axesOf);
    const isPlain = left.length === right.length && left.every((a) => right.includes(a));
    const cost = 2 ** left.length + 2 ** right.length;
    if (!left.includes(axis) || !right.includes(axis) || isPlain || cost >= fewest) continue;
    [best, fewest] = [[sides[0], sides[1]], cost];
  }
  if (!best) return undefined;
  const [left, right] = best.map((side) =>
    side.reduce((all, factor) => batch.map("mul", all, factor)),
  );
  const first = (side: Batched, other: Batched): number =>
    side.axes.find((a) => !other.axes.includes(a))?.order ?? Infinity;
  // The side with the outer index goes on the left, so that the result needs no transpose.
  return first(left, right) <= first(right, left)
    ? matmul(batch, left, right, axis)
    : matmul(batch, right, left, axis);
}

function matmul(batch: Batch, x: Batched, y: Batched, axis: Axis): Batched {
  const { calls } = batch;
  const common = x.axes.filter((a) => a !== axis && y.axes.includes(a));
  const [rows, columns] = [
    x.axes.filter((a) => !y.axes.includes(a)),
    y.axes.filter((a) => !x.axes.includes(a)),
  ];
  const grouped = (groups: readonly (readonly Axis[])[]): Host[] =>
    [...(common.length > 0 ? [common] : []), ...groups].map((group) =>
      calls.product(sizesOf(group)),
    );
  const matrices = (
    { value, axes }: Batched,
    groups: readonly (readonly Axis[])[],
  ): ArrayRegister => {
    const order = [...common, ...groups.flat()].map((a) => axes.indexOf(a));
    return calls.reshape(calls.transpose(value as ArrayRegister, order), grouped(groups));
  };
  const [left, right] = [matrices(x, [rows, [axis]]), matrices(y, [[axis], columns])];
  const product = calls.call({ op: "matmul", left, right }, left.dtype, grouped([rows, columns]));
  const labels = [...common, ...rows, ...columns];
  const axes = axesOf([{ value: product, axes: labels }]);
  const order = axes.map((a) => labels.indexOf(a));
  return { value: calls.transpose(calls.reshape(product, sizesOf(labels)), order), axes };
}
