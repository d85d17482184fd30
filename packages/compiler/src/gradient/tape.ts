import {
  build,
  childrenOf,
  type DeclaredShape,
  type Expr,
  type Fold,
  type Node,
  postOrder,
  type Variable,
} from "@ein/core";
import { rewrite } from "../graph/rewrite.js";
import { shapeOf } from "../graph/shapes.js";
import { freshLambda } from "../graph/substitute.js";
import { dependsOn, generate, int, newIndex, read, zero } from "../graph/terms.js";
import type { Usage } from "../graph/usage.js";

/** One accumulator of a fold that is being built. */
export interface Slot {
  readonly init: Expr;
  readonly variable: Variable;
  readonly next: Expr;
  readonly shape: DeclaredShape;
}

/** An accumulator that records `value` at `position`, which goes through all of `steps`. */
export function recorder(value: Expr, sizes: readonly Expr[], steps: Expr, position: Expr): Slot {
  const shape = [steps, ...sizes];
  const init = generate(shape, () => zero(value.type.dtype));
  const variable = build.variable("tape", init.type);
  return { init, variable, next: build.update(variable, [position], value), shape };
}

/** A copy of `loop` with more accumulators. Their results follow its own. */
function extended(loop: Fold, steps: Expr, slots: readonly Slot[]): Expr[] {
  const params = [...loop.body.params, ...slots.map(({ variable }) => variable)];
  const results = [...loop.body.results, ...slots.map(({ next }) => next)];
  return build.outputs(
    build.fold({
      count: steps,
      inits: [...loop.inits, ...slots.map(({ init }) => init)],
      body: freshLambda(params, results),
      shapes: [...loop.shapes, ...slots.map(({ shape }) => shape)],
    }),
  );
}

/**
 * Records what the reversed steps of a fold need of the original ones. An array of which they need
 * single elements or rows is not recorded whole, and a linear step needs nothing.
 */
export class Tape {
  private readonly index: Variable;
  private readonly state: readonly Variable[];
  private readonly slots: Slot[] = [];

  constructor(
    private readonly usage: Usage,
    private readonly loop: Fold,
    private readonly steps: Expr,
  ) {
    [this.index, ...this.state] = loop.body.params;
  }

  /**
   * Gives `exprs` in terms of the tape and the index alone, and the results of the fold that records
   * the tape, if there is anything to record.
   */
  replay(exprs: readonly Expr[]): { exprs: Expr[]; results?: Expr[] } {
    const readers = new Map<Node, (columns: readonly Expr[]) => Expr>();
    for (const value of this.valuesToRecord(exprs)) readers.set(value, this.record(value));
    const outputs = readers.size > 0 ? extended(this.loop, this.steps, this.slots) : undefined;
    const columns = outputs?.slice(this.state.length) ?? [];
    return {
      exprs: this.rewritten(exprs, (node) => readers.get(node)?.(columns)),
      results: outputs?.slice(0, this.state.length),
    };
  }

  private readonly isInStep = (node: Node): boolean =>
    this.loop.body.params.some((param) => dependsOn(node, param));

  private readonly declaredSize = (node: Node): Expr | undefined =>
    (node.kind === "size" &&
      this.loop.shapes[this.state.indexOf(node.array as Variable)]?.[node.axis]) ||
    undefined;

  private rewritten(exprs: readonly Expr[], replace?: (node: Node) => Expr | undefined): Expr[] {
    return rewrite(exprs, {
      keep: (node) =>
        replace?.(node) ?? this.declaredSize(node) ?? (this.isInStep(node) ? undefined : node),
    });
  }

  private valuesToRecord(exprs: readonly Expr[]): Expr[] {
    const { usage, state } = this;
    const isOriginal = (node: Node): boolean => usage.scopes.of(node).lambda === this.loop.body;
    const isStateSize = (node: Node): boolean =>
      node.kind === "size" && state.includes(node.array as Variable);
    const isSmall = (node: Node): boolean =>
      isOriginal(node) && (node.kind === "get" || (node.kind === "output" && node.type.rank === 0));
    // The host must not be called again.
    const isCall = (node: Node): boolean =>
      isOriginal(node) && node.kind === "output" && node.producer.kind === "call";
    const reached = (isCut: (node: Node) => boolean): Node[] =>
      postOrder(exprs, (node) =>
        isCut(node) || isStateSize(node) ? [] : childrenOf(node).filter(this.isInStep),
      );

    const needed = new Set(reached((node) => isSmall(node) || isCall(node)));
    const partial = state.filter((variable) => variable.type.rank > 0 && !needed.has(variable));
    const isCut = (node: Node): boolean =>
      state.includes(node as Variable) ||
      isCall(node) ||
      (isStateSize(node) && !this.declaredSize(node)) ||
      (isSmall(node) && partial.some((variable) => dependsOn(node, variable)));
    return reached(isCut).filter(isCut) as Expr[];
  }

  /** Adds the accumulators for a value, and gives the way to read it back from their results. */
  private record(value: Expr): (columns: readonly Expr[]) => Expr {
    const { index, slots, steps } = this;
    const shape = this.rewritten(shapeOf(value));
    if (!shape.some(this.isInStep)) {
      const position = slots.push(recorder(value, shape, steps, index)) - 1;
      return (columns) => build.get(columns[position], index);
    }
    // An array that changes size is padded to its largest, and its sizes are recorded beside it.
    const largest = shape.map((size) => (this.isInStep(size) ? this.greatest(size) : size));
    const padded = this.record(generate(largest, (at) => read(value, at)));
    const sizes = shape.map((size) => (this.isInStep(size) ? this.record(size) : () => size));
    return (columns) =>
      generate(
        sizes.map((size) => size(columns)),
        (at) => read(padded(columns), at),
      );
  }

  private greatest(size: Expr): Expr {
    const variable = newIndex("largest");
    const slot = {
      init: int(0),
      variable,
      next: build.operation("max", variable, size),
      shape: [],
    };
    return extended(this.loop, this.steps, [slot])[this.state.length];
  }
}
