import {
  type Aggregate,
  build,
  type Comprehension,
  type Expr,
  type Fold,
  freeVariables,
  InternalError,
  type Node,
  type Operation,
  type Producer,
  type Scatter,
  type Scope,
  type Select,
  UnsupportedError,
  type Update,
} from "@ein/core";
import { shapeOf } from "../graph/shapes.js";
import { declaredShapesOf } from "../graph/size-aliases.js";
import { freshLambda, substitute } from "../graph/substitute.js";
import { aggregateOf, generate, int, isInside, read, zero } from "../graph/terms.js";
import type { Usage } from "../graph/usage.js";
import { type Contribution, Contributions, whole } from "./contributions.js";
import { Chain, DERIVATIVES } from "./derivatives.js";
import { leave, mapParts } from "./leave-loop.js";
import { type Layout, materialise } from "./materialise.js";
import { reverseFold } from "./reverse-fold.js";
import { SizeEqualities } from "./size-equalities.js";

const operation = build.operation;
const select = build.select;

const isAnyMasked = (parts: readonly Contribution[]): boolean =>
  parts.some(({ isMasked }) => isMasked);

/** Carries derivatives from the uses of each node to its operands, one scope at a time. */
export class Backward {
  /** Outputs of top-level folds, and the same values from the folds that also record a tape. */
  readonly shared = new Map<Node, Expr>();
  private readonly sizes: SizeEqualities;

  constructor(
    readonly usage: Usage,
    readonly active: ReadonlySet<Node>,
    private readonly inputs: readonly Expr[],
  ) {
    this.sizes = new SizeEqualities(declaredShapesOf(usage.scopes.order));
  }

  add(to: Contributions, target: Expr, contribution: Contribution): void {
    if (this.active.has(target)) to.add(target, contribution);
  }

  materialise(layout: Layout, parts: readonly Contribution[]): Expr {
    return materialise(layout, parts, this.sizes);
  }

  /** The derivative with respect to `value`, from its parts. */
  sum(value: Expr, parts: readonly Contribution[]): Expr {
    return this.materialise({ dtype: value.type.dtype, shape: shapeOf(value) }, parts);
  }

  share(loop: Fold, results: readonly Expr[]): void {
    if (this.usage.scopes.of(loop).depth > 0) return;
    for (const output of this.usage.outputsOf(loop))
      this.shared.set(output, results[output.position]);
  }

  /** Whether `expr` depends on the index of a comprehension or a reduction that is being reversed. */
  isInsideNest(expr: Expr): boolean {
    return [...freeVariables(expr)].some((free) => {
      const kind = this.usage.scopes.of(free).loop?.kind;
      return kind !== undefined && kind !== "fold";
    });
  }

  /** Goes through a scope last first. What is left in `parts` is for values from outside it. */
  run({ nodes }: Scope, parts: Contributions): void {
    for (const node of nodes.toReversed()) {
      if (!this.active.has(node) || node.kind === "output" || this.inputs.includes(node as Expr))
        continue;
      if ("types" in node) {
        const seeds = node.types.map((): Contribution[] => []);
        for (const output of this.usage.outputsOf(node))
          seeds[output.position].push(...parts.take(output));
        if (seeds.some((seed) => seed.length > 0)) this.producer(node, seeds, parts);
      } else {
        const own = parts.take(node);
        if (own.length > 0) this.expr(node, own, parts);
      }
    }
  }

  private expr(node: Expr, own: readonly Contribution[], out: Contributions): void {
    if (node.kind === "operation") this.operation(node, own, out);
    else if (node.kind === "select") this.select(node, own, out);
    else if (node.kind === "update") this.update(node, own, out);
    else if (node.kind === "get") {
      const parts = node.type.rank === 0 ? [whole(this.sum(node, own), isAnyMasked(own))] : own;
      for (const part of parts) out.add(node.array, { ...part, path: [node.index, ...part.path] });
    }
  }

  private operation(node: Operation, own: readonly Contribution[], out: Contributions): void {
    const chain = new Chain(node, this.sum(node, own), isAnyMasked(own));
    const isMasked = isAnyMasked(own) || node.op === "mulOrZero";
    for (const [position, share] of (DERIVATIVES[node.op] ?? []).entries()) {
      if (this.active.has(node.args[position]))
        out.add(node.args[position], whole(share(chain), isMasked));
    }
  }

  private select(node: Select, own: readonly Contribution[], out: Contributions): void {
    const parts = node.type.rank === 0 ? [whole(this.sum(node, own), true)] : own;
    const { condition, whenTrue, whenFalse } = node;
    for (const [side, isChosen] of [
      [whenTrue, true],
      [whenFalse, false],
    ] as const) {
      if (condition.kind === "constant") {
        if (condition.value === isChosen) for (const part of own) this.add(out, side, part);
        continue;
      }
      for (const part of parts) {
        const value = generate(shapeOf(side).slice(part.path.length), (at) => {
          const [passed, blocked] = [read(part.value, at), zero(node.type.dtype)];
          return isChosen ? select(condition, passed, blocked) : select(condition, blocked, passed);
        });
        this.add(out, side, { ...part, value, isMasked: true });
      }
    }
  }

  private update(node: Update, own: readonly Contribution[], out: Contributions): void {
    const after = this.sum(node, own);
    const blank = generate(shapeOf(node.array).slice(node.indices.length), () =>
      zero(node.type.dtype),
    );
    // The element that was overwritten may be anything, NaN included.
    this.add(out, node.array, whole(build.update(after, node.indices, blank), true));
    this.add(
      out,
      node.value,
      whole(elementIfInRange(after, node.array, node.indices), isAnyMasked(own)),
    );
  }

  private producer(node: Producer, seeds: readonly Contribution[][], out: Contributions): void {
    if (node.kind === "array") this.comprehension(node, seeds, out);
    else if (node.kind === "aggregate") this.aggregate(node, seeds, out);
    else if (node.kind === "fold") reverseFold(this, node, seeds, out);
    else if (node.kind === "scatter") this.scatter(node, seeds, out);
    else if (node.kind !== "call") throw new InternalError(`a ${node.kind} was not normalised`);
    else {
      throw new UnsupportedError(
        "gradient-of-ext",
        `grad cannot go through the ext function ${node.host.name}: Ein does not know its derivative\n` +
          "Write it with Ein's own operations, or pass its arguments through stopGradient.",
      );
    }
  }

  /** Reverses the body of a loop, given the derivative with respect to each of its results. */
  private body(
    loop: Comprehension | Aggregate | Scatter,
    seedOf: (position: number) => Contribution | undefined,
  ): Contributions {
    const inner = new Contributions();
    for (const [position, result] of loop.body.results.slice(-loop.types.length).entries()) {
      const seed = seedOf(position);
      if (seed) this.add(inner, result, seed);
    }
    this.run(this.usage.scopes.inside(loop.body), inner);
    return inner;
  }

  /** The derivative with respect to each result of a producer that has one. */
  private totals(node: Producer, seeds: readonly Contribution[][]): (Contribution | undefined)[] {
    return build
      .outputs(node)
      .map((output, i) =>
        seeds[i].length === 0
          ? undefined
          : whole(this.sum(output, seeds[i]), isAnyMasked(seeds[i])),
      );
  }

  private comprehension(
    loop: Comprehension,
    seeds: readonly Contribution[][],
    out: Contributions,
  ): void {
    const [index] = loop.body.params;
    const totals = this.totals(loop, seeds);
    const inner = this.body(
      loop,
      (i) => totals[i] && { ...totals[i], value: build.get(totals[i].value, index) },
    );
    leave({ index, count: loop.count }, inner, out);
  }

  private aggregate(loop: Aggregate, seeds: readonly Contribution[][], out: Contributions): void {
    const { count, ops, body } = loop;
    const [index] = body.params;
    const totals = this.totals(loop, seeds);
    leave(
      { index, count },
      this.body(loop, (i) => (ops[i] === "sum" ? totals[i] : undefined)),
      out,
    );

    // A minimum or a maximum is its first best element, and only that one is reversed.
    for (const [position, op] of ops.entries()) {
      const seed = totals[position];
      if (!seed || op === "sum") continue;
      const elements = freshLambda([index], [body.results[position]]);
      const best = aggregateOf(op === "min" ? "argmin" : "argmax", count, elements);
      const value = select(operation("gt", count, int(0)), seed.value, zero(seed.value.type.dtype));
      const inner = this.body(loop, (i) => (i === position ? { ...seed, value } : undefined));
      for (const [target, parts] of inner.entries()) {
        for (const part of parts)
          out.add(
            target,
            mapParts(part, (exprs) => substitute(exprs, [index], [best])),
          );
      }
    }
  }

  private scatter(loop: Scatter, seeds: readonly Contribution[][], out: Contributions): void {
    const totals = this.totals(loop, seeds);
    for (const [i, seed] of totals.entries()) if (seed) this.add(out, loop.inits[i], seed);
    const indices = loop.body.results.slice(0, -loop.inits.length);
    const inner = this.body(
      loop,
      (i) => totals[i] && whole(elementIfInRange(totals[i].value, loop.inits[i], indices), true),
    );
    leave({ index: loop.body.params[0], count: loop.count }, inner, out);
  }
}

/** `derivative[indices]`, or zeros where a write to `array` at those indices is dropped. */
function elementIfInRange(derivative: Expr, array: Expr, indices: readonly Expr[]): Expr {
  const shape = shapeOf(array);
  const inRange = isInside(indices, shape);
  return generate(shape.slice(indices.length), (at) =>
    select(inRange, read(derivative, [...indices, ...at]), zero(array.type.dtype)),
  );
}
