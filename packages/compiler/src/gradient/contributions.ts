import type { Expr, Node } from "@ein/core";
import { freshLambda } from "../graph/substitute.js";
import { aggregateOf } from "../graph/terms.js";
import type { Binder } from "./tables.js";

/**
 * A part of the derivative with respect to some value `x`, kept symbolic so that it can become a
 * reduction or a scatter: for all values of `binders`, `value` is added to `x[path]`, which clamps.
 */
export interface Contribution {
  /** Outermost first. */
  readonly binders: readonly Binder[];
  readonly path: readonly Expr[];
  readonly value: Expr;
  /** Whether `value` may be the 0 of a side that a `where` did not select. */
  readonly isMasked: boolean;
}

/** The parts of the derivative with respect to each value. */
export class Contributions {
  private readonly parts = new Map<Node, Contribution[]>();

  add(target: Node, contribution: Contribution): void {
    const earlier = this.parts.get(target);
    if (earlier) earlier.push(contribution);
    else this.parts.set(target, [contribution]);
  }

  /** Removes and returns the parts for one value. */
  take(target: Node): Contribution[] {
    const parts = this.parts.get(target) ?? [];
    this.parts.delete(target);
    return parts;
  }

  entries(): [Expr, Contribution[]][] {
    return [...this.parts] as [Expr, Contribution[]][];
  }
}

/** A contribution to the whole of a value. */
export function whole(value: Expr, isMasked: boolean): Contribution {
  return { binders: [], path: [], value, isMasked };
}

/** The sum of a scalar over some binders. The result binds copies of their indices. */
export function sumOver(binders: readonly Binder[], value: Expr): Expr {
  return binders.reduceRight(
    (inner, { index, count }) => aggregateOf("sum", count, freshLambda([index], [inner])),
    value,
  );
}
