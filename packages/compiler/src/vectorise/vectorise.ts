import { type Combiner, identityOf } from "@ein/core";
import type { Builder } from "../loops/builder.js";
import { type Bindings, jam } from "../loops/jam.js";
import type { Block, For, Operand } from "../loops/nodes.js";
import { immediate, int, registerLike } from "../loops/operands.js";
import { replaceStatements } from "../loops/replace-statements.js";
import type { Target } from "../loops/target.js";
import { isControl } from "../loops/walk.js";
import { jamRows } from "./jam-rows.js";
import { Lanes } from "./lanes.js";
import { allocatePanels, packOperands } from "./pack-operands.js";
import { planVectors, type VectorPlan } from "./plan.js";
import { widen } from "./widen.js";

/** Up to this many elements in a step, a second loop for the rest is not worth compiling. */
const WIDEST_SINGLE_LOOP = 8;

/**
 * Makes neighbouring values of one index of each nest the lanes of a vector, and computes several
 * vectors side by side. Inner loops that share those vectors become the rows of a register tile.
 *
 *   for j in 0..n: c[j] = f(j)   →   for j in 0..n step 8: c[j..j + 2] = f(j..j + 2), and 3 more
 *                                    the rest one vector at a time
 */
export function vectorise(block: Block, target: Target): Block {
  const plans = planVectors(block, target);
  return replaceStatements(block, (builder, statement) => {
    const plan = plans.get(statement);
    if (plan) new VectorLoop(builder, target, plan).emit();
    return plan !== undefined;
  });
}

class VectorLoop {
  private readonly loop: For;
  private readonly lanes: number;

  constructor(
    private readonly builder: Builder,
    private readonly target: Target,
    private readonly plan: VectorPlan,
  ) {
    this.loop = plan.lanes.loop;
    this.lanes = plan.lanes.count;
  }

  emit(): void {
    const { builder, loop } = this;
    const end = builder.op("max", loop.end, loop.start);
    if (loop.carried.length === 0) this.emitMap(end);
    else this.emitReduction(end);
  }

  /** Where the whole steps of `width` elements end. */
  private wholeSteps(end: Operand, width: number): Operand {
    const { builder } = this;
    const length = builder.op("sub", end, this.loop.start);
    const isPowerOfTwo = Number.isInteger(Math.log2(width));
    const excess = isPowerOfTwo
      ? builder.op("bitAnd", length, width - 1)
      : builder.op("rem", length, width);
    return builder.op("sub", end, excess);
  }

  /** What is left after the wide steps is worth threads only if each element has loops of its own. */
  private get isRestIndependent(): boolean {
    return this.loop.body.some((statement) => isControl(statement));
  }

  /** The numbers of vectors that a step takes, in the loop for most of the range and then the rest. */
  private get stepSizes(): number[] {
    const { columns } = this.plan;
    const isOneLoop =
      columns === 1 || (this.lanes > 1 && columns * this.lanes <= WIDEST_SINGLE_LOOP);
    return isOneLoop ? [columns] : [columns, 1];
  }

  /** The last step moves back to end with the range, computing a few elements again. */
  private emitMap(end: Operand): void {
    const { builder, lanes, loop, stepSizes } = this;
    const { name } = loop.index;
    const [columns, narrow = columns] = stepSizes;
    let start = loop.start;
    if (narrow < columns) {
      const step = columns * lanes;
      const wideEnd = this.wholeSteps(end, step);
      builder.each({ start, end: wideEnd, step, independent: true, name }, (first) => {
        this.emitStep(first, columns, []);
      });
      start = wideEnd;
    }
    const step = narrow * lanes;
    const last = builder.op("sub", end, step);
    const isLong = builder.op("le", loop.start, last);
    const independent = narrow === columns || this.isRestIndependent;
    builder.each(
      { start, end: builder.op("select", isLong, end, start), step, independent, name },
      (first) => {
        this.emitStep(step > 1 ? builder.op("min", first, last) : first, narrow, []);
      },
    );
    if (step > 1) this.emitScalar(builder.op("select", isLong, end, loop.start), end, []);
  }

  private emitReduction(end: Operand): void {
    const { builder, lanes, loop } = this;
    const { carried } = loop;
    const combiners = carried.map(({ combiner }) => combiner as Combiner);
    const identities = carried.map(({ current: { dtype } }, i) =>
      immediate(dtype, identityOf(combiners[i], dtype), lanes),
    );
    let start = loop.start;
    let totals: readonly Operand[] = identities;
    for (const columns of this.stepSizes) {
      const step = columns * lanes;
      const like = Array.from({ length: columns }, () => carried).flat();
      const inits = like.map((_, i) => totals[i] ?? identities[i % carried.length]);
      const independent = columns === this.plan.columns || this.isRestIndependent;
      const range = { start, end: this.wholeSteps(end, step), step, independent, like };
      const partials = builder.loop({ ...range, name: loop.index.name }, inits, (first, currents) =>
        this.emitStep(first, columns, currents),
      );
      totals = combiners.map((combiner, position) =>
        partials
          .filter((_, i) => i % carried.length === position)
          .reduce((all: Operand, next) => builder.op(combiner, all, next), identities[position]),
      );
      start = range.end;
    }
    const scalars = totals.map((total, i) =>
      builder.op(combiners[i], carried[i].init, this.combineLanes(combiners[i], total)),
    );
    this.emitScalar(start, end, scalars);
  }

  private combineLanes(combiner: Combiner, vector: Operand): Operand {
    const { builder } = this;
    if (vector.lanes === 1) return vector;
    let total = vector;
    for (let distance = vector.lanes / 2; distance >= 1; distance /= 2) {
      total = builder.op(combiner, total, builder.op("swapLanes", total, int(distance)));
    }
    return builder.op("lane", total, int(0));
  }

  /** A copy of the original loop, which defines its results. */
  private emitScalar(start: Operand, end: Operand, inits: readonly Operand[]): void {
    const { loop, isRestIndependent: independent } = this;
    this.builder.copy(loop, { start, end, independent }, inits, loop.carried);
  }

  /** Emits the body for `columns` vectors from `first`, and gives the next carried values. */
  private emitStep(first: Operand, columns: number, currents: readonly Operand[]): Operand[] {
    const { builder, lanes, loop, plan, target } = this;
    const width = columns * lanes;
    const panels = allocatePanels(builder, plan.packables, plan.columns * lanes);
    let body = packOperands(builder, loop, plan.packables, panels, { first, width });
    if (plan.rows && plan.rowCount > 1) body = jamRows(body, plan.rows.loop.index, plan.rowCount);

    let index = loop.index;
    let state = loop.carried.map(({ current }) => current);
    let nexts = loop.carried.map(({ next }) => next);
    if (lanes > 1) {
      const isChanged = plan.rows !== undefined || plan.packables.length > 0;
      const analysis = isChanged ? new Lanes({ ...loop, body }, target, lanes) : plan.lanes;
      index = registerLike(index);
      state = state.map((current) => registerLike(current, lanes));
      [body, nexts] = builder.capture(() => widen(builder, target, analysis, index, state));
    }
    const bindings = Array.from(
      { length: columns },
      (_, column): Bindings => [
        [index, builder.op("add", first, column * lanes)],
        ...state.map((current, i) => [current, currents[column * state.length + i]] as const),
      ],
    );
    const copies = jam(builder, body, bindings);
    builder.free(panels);
    return copies.flatMap((copy) => nexts.map(copy.use));
  }
}
