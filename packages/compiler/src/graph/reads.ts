/** How a comprehension is read, and what it takes to compute an element where it is read. */
import {
  build,
  type Comprehension,
  type Expr,
  freeVariables,
  type Get,
  type Node,
  type Scope,
  type Variable,
} from "@ein/core";
import { hasShape, isSameSize, shapeOf } from "./shapes.js";
import { clamp, constantOf, dependsOn, generate, int, zero } from "./terms.js";
import type { Usage } from "./usage.js";

/** The `get`s on the results of `array`, and whether there are no other uses. */
export function readsOf(usage: Usage, array: Comprehension): { reads: Get[]; only: boolean } {
  const outputs = usage.outputsOf(array);
  const users = outputs.flatMap((output) => usage.usersOf(output));
  const reads = users.filter((user): user is Get => user.kind === "get");
  return { reads, only: reads.length === users.length && !outputs.some((o) => usage.isRoot(o)) };
}

/** Whether every element evidently has the declared shape, so that there is no check to lose. */
export function isRegular({ body, shapes }: Comprehension): boolean {
  return body.results.every((element, position) => hasShape(element, shapes[position]));
}

/** Whether evaluating a node can raise an error or fail to end. */
export function isPartial(node: Node): boolean {
  if (node.kind === "array") return !isRegular(node);
  return node.kind === "check" || node.kind === "while" || node.kind === "call";
}

/** Whether `read` is in a loop that could overwrite what `array` reads, were the two not fused. */
export function blocksUpdate(usage: Usage, array: Comprehension, read: Get): boolean {
  const sources = usage.capturesOf(array);
  return usage.scopesBetween(usage.scopes.of(array), usage.scopes.of(read)).some(({ loop }) => {
    const targets = loop?.kind === "scatter" || loop?.kind === "fold" ? loop.inits : [];
    // Outside all loops one copy is no more than the array took to make.
    return (
      usage.scopes.of(array).depth > 0 &&
      targets.some((init) => init.type.rank > 0 && sources.includes(init))
    );
  });
}

/** Whether `index` is that of a loop over exactly `count`. */
export function coversRange(usage: Usage, index: Expr, count: Expr): boolean {
  const loop = usage.loopOfIndex(index);
  return loop !== undefined && isSameSize(loop.count, count);
}

function isInRange(usage: Usage, index: Expr, count: Expr): boolean {
  const end = constantOf(usage.loopOfIndex(index)?.count ?? index);
  const size = constantOf(count);
  if (end === undefined || size === undefined) return coversRange(usage, index, count);
  return index.kind === "constant" ? end >= 0 && end < size : end <= size;
}

/** The position that a read of `array` at `index` finds. */
export function clampedIndex(usage: Usage, { count }: Comprehension, index: Expr): Expr {
  return isInRange(usage, index, count) ? index : clamp(index, count);
}

/** The value of a read, given the element at its clamped index: zeros if the array is empty. */
export function readValue(usage: Usage, array: Comprehension, read: Get, element: Expr): Expr {
  if (isInRange(usage, read.index, array.count) || (constantOf(array.count) ?? 0) > 0) {
    return element;
  }
  const zeros = generate(shapeOf(read), () => zero(read.type.dtype));
  return build.select(build.operation("gt", array.count, int(0)), element, zeros);
}

/**
 * The loop among `scopes` for whose every step `index` is different, as in `2·i + 1`. It is `null`
 * where `index` depends on none of them, and `undefined` where it may repeat.
 */
export function steppedScope(index: Expr, scopes: readonly Scope[]): Scope | null | undefined {
  const free = freeVariables(index);
  const used = scopes.filter((scope) => scope.lambda?.params.some((param) => free.has(param)));
  if (used.length !== 1) return used.length === 0 ? null : undefined;
  const [{ loop, lambda }] = used;
  if (!lambda || loop?.kind === "while" || lambda !== loop?.body) return undefined;
  const [variable, ...state] = lambda.params;
  return !state.some((param) => free.has(param)) && isAffine(index, variable) ? used[0] : undefined;
}

function isAffine(index: Expr, variable: Variable): boolean {
  let expr = index;
  while (expr.kind === "operation" && ["add", "sub", "mul", "neg"].includes(expr.op)) {
    const moving = expr.args.filter((arg) => dependsOn(arg, variable));
    if (moving.length !== 1) return false;
    [expr] = moving;
  }
  return expr === variable;
}
