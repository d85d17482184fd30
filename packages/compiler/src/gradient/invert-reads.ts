/**
 * Turns "each `i` adds to the element that it read" into "each element sums the `i` that read it",
 * for the axes that are indexed by `i` plus an offset.
 */

import { build, type Expr } from "@ein/core";
import { substitute } from "../graph/substitute.js";
import { constantOf, dependsOn, int, isInside, join, newIndex, zero } from "../graph/terms.js";
import { type Contribution, sumOver } from "./contributions.js";
import type { SizeEqualities } from "./size-equalities.js";
import type { Binder } from "./tables.js";

const operation = build.operation;
const select = build.select;

/** An index plus this much stays an Int, since no axis is within it of the greatest. */
const LARGEST_SAFE_SHIFT = 2 ** 15;

/** An axis that is read at `binder.index + offset`. */
export interface Stride {
  readonly binder: Binder;
  readonly offset: Expr;
  readonly size: Expr;
  /** Whether the binder's count is the size of the axis. */
  readonly isWhole: boolean;
}

/** `position − index`, if the index is added into it exactly once. */
function offsetOf(position: Expr, { index }: Binder): Expr | undefined {
  const steps: ((offset: Expr) => Expr)[] = [];
  let rest = position;
  while (rest.kind === "operation" && (rest.op === "add" || rest.op === "sub")) {
    const { op, args } = rest;
    const [moving, fixed] = dependsOn(args[0], index) || op === "sub" ? args : args.toReversed();
    if (dependsOn(fixed, index)) return undefined;
    steps.push((offset) => {
      const [x, y] = [constantOf(offset), constantOf(fixed)];
      return x === undefined || y === undefined
        ? operation(op, offset, fixed)
        : int((op === "add" ? x + y : x - y) | 0);
    });
    rest = moving;
  }
  return rest === index ? steps.reduceRight((offset, step) => step(offset), int(0)) : undefined;
}

/**
 * The last axes of a contribution's path that each have a binder to themselves. With `wholeOnly`
 * it stops at an axis of which only a part may be read, where a scatter costs less.
 */
export function stridesOf(
  { binders, path }: Contribution,
  shape: readonly Expr[],
  sizes: SizeEqualities,
  wholeOnly: boolean,
): Stride[] {
  const strides: Stride[] = [];
  for (let axis = path.length - 1; axis >= 0; axis--) {
    const isOwn = ({ index }: Binder): boolean =>
      path.every((other, at) => at === axis || !dependsOn(other, index));
    const candidates = binders.filter(isOwn).flatMap((binder): Stride[] => {
      const offset = offsetOf(path[axis], binder);
      const isWhole = sizes.areEqual(binder.count, shape[axis]);
      return offset ? [{ binder, offset, size: shape[axis], isWhole }] : [];
    });
    // Every position of the axis takes a step of each other binder, which a short range does not.
    const isCheap = ({ binder }: Stride): boolean =>
      !wholeOnly && (binders.length <= path.length || sizes.isNearly(binder.count, shape[axis]));
    const stride = candidates.find(({ isWhole }) => isWhole) ?? candidates.find(isCheap);
    if (!stride) break;
    strides.unshift(stride);
  }
  return strides;
}

/** What the element at `positions` gets from `value`, over the strides' binders and over `summed`. */
export function gatherAt(
  value: Expr,
  strides: readonly Stride[],
  positions: readonly Expr[],
  summed: readonly Binder[],
): Expr {
  return sumOver(
    summed,
    strides.reduceRight((inner, stride, axis) => invert(inner, stride, positions[axis]), value),
  );
}

function invert(value: Expr, { binder, offset, size, isWhole }: Stride, position: Expr): Expr {
  const { index, count } = binder;
  const at = (step: Expr): Expr => substitute([value], [index], [step])[0];
  const shift = constantOf(offset);
  if (isWhole && shift === 0) return at(position);

  const source = operation("sub", position, offset);
  const exists = isInside([source], [count]);
  const terms: Expr[] = [select(exists, at(source), zero(value.type.dtype))];
  // The reads that fell off an end were clamped to it. Elsewhere these sums have no steps.
  const clamped = (end: Expr, steps: Expr, stepAt: (t: Expr) => Expr): void => {
    const t = newIndex("t");
    const own = select(operation("eq", position, end), operation("min", steps, count), int(0));
    terms.push(sumOver([{ index: t, count: own }], at(stepAt(t))));
  };
  const before =
    (end: Expr) =>
    (t: Expr): Expr =>
      operation("sub", operation("sub", end, int(1)), t);
  const last = operation("sub", size, int(1));
  if (shift !== undefined && Math.abs(shift) <= LARGEST_SAFE_SHIFT) {
    if (shift < 0) clamped(int(0), int(-shift), (t) => t);
    const excess = isWhole ? offset : operation("add", operation("sub", count, size), offset);
    if (shift > 0 || !isWhole) clamped(last, excess, before(count));
    return join("add", terms);
  }
  // The steps from `unwrapped` on overflow an Int, and so read before the start.
  const steps = operation("max", count, int(0));
  const near = operation("max", offset, operation("neg", steps));
  const headroom = operation("sub", int(2 ** 31 - 1), operation("max", offset, int(1)));
  const unwrapped = operation("min", steps, operation("add", headroom, int(1)));
  const isBack = operation("lt", offset, int(0));
  const below = select(isBack, operation("neg", near), operation("sub", steps, unwrapped));
  clamped(int(0), below, (t) => operation("add", select(isBack, int(0), unwrapped), t));
  const above = operation("sub", operation("add", unwrapped, near), size);
  clamped(last, operation("min", above, unwrapped), before(unwrapped));
  return join("add", terms);
}
