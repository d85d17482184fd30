/** The ways in which a loop keeps a value from one step to the next. */
import type { Expr, Fold, Variable, While } from "@ein/core";
import type { Operand } from "../loops/nodes.js";
import type { Lowering } from "./lowering.js";
import type { StateMode } from "./plans.js";
import { type Region, soleStorage } from "./region.js";
import { allocate, assertShape, copyOf, isWhole, type View, wholeView, write } from "./views.js";

/** One accumulator of one loop. */
export interface Slot {
  readonly loop: Fold | While;
  /** The region that holds the loop. */
  readonly outer: Region;
  readonly init: Expr;
  readonly variable: Variable;
  readonly next: Expr;
  readonly output: Expr;
  readonly declared: readonly (Operand | null)[];
}

/** An accumulator whose first value is ready. It carries some operands through the loop. */
export interface Accumulator {
  readonly inits: readonly Operand[];
  /** The value at the start of a step. */
  current(carried: readonly Operand[]): Operand | View;
  /** Called before the statements of a step. */
  prepare?(step: Region, carried: readonly Operand[]): void;
  /** Called after them, for the operands of the next step. */
  advance(step: Region, carried: readonly Operand[]): readonly Operand[];
  /** Called after the loop, for its result. */
  finish(carried: readonly Operand[]): Operand | View;
}

function scalar(lowering: Lowering, { init, next }: Slot): Accumulator {
  return {
    inits: [lowering.scalar(init)],
    current: ([value]) => value,
    advance: () => [lowering.scalar(next)],
    finish: ([value]) => value,
  };
}

function inPlace(lowering: Lowering, { loop, outer, init, output }: Slot): Accumulator {
  let view = lowering.view(init);
  if (outer.plan.canOverwrite(loop, init)) {
    outer.inherit(output, init);
  } else {
    view = outer.place(output, view.shape);
    write(lowering.builder, view, lowering.view(init));
  }
  return { inits: [], current: () => view, advance: () => [], finish: () => view };
}

/**
 * Carries three buffers: the one to read, the one to write, and the one to write after that. The
 * first and the last are the same, except while the first step reads the initial array itself.
 */
function swapped(lowering: Lowering, slot: Slot): Accumulator {
  const { builder, planner } = lowering;
  const { loop, outer, init, variable, next, output } = slot;
  const initial = lowering.view(init);
  const shape = slot.declared as readonly Operand[];
  const isTaken = outer.plan.canOverwrite(loop, init) && outer.owns(init);
  const isBorrowed =
    !isTaken &&
    loop.kind === "fold" &&
    isWhole(initial) &&
    !planner.loop(loop).step.isOverwritten(variable);
  const home = isTaken ? outer.take(init, initial) : allocate(builder, init.type.dtype, shape);
  if (!isTaken && !isBorrowed) write(builder, home, initial);
  const spare = allocate(builder, init.type.dtype, shape);

  let target = spare;
  return {
    inits: [isBorrowed ? initial.buffer : home.buffer, spare.buffer, home.buffer],
    current: ([source]) => wholeView(source, shape),
    prepare(step, [, buffer]) {
      target = wholeView(buffer, shape);
      step.direct(next, { view: target, site: "state" });
    },
    advance(_, [, written, following]) {
      assertShape(builder, "state", shape, lowering.view(next).shape);
      write(builder, target, lowering.view(next));
      return [written, following, written];
    },
    finish([, unused, buffer]) {
      const result = wholeView(buffer, shape);
      if (isBorrowed) {
        builder.when(builder.op("le", lowering.scalar(loop.count), 0), [], () => {
          write(builder, result, initial);
          return [];
        });
      }
      outer.own(output, { buffers: [home.buffer, spare.buffer], spares: [unused] });
      return result;
    },
  };
}

function resized(lowering: Lowering, slot: Slot): Accumulator {
  const { loop, outer, init, variable, next, output, declared } = slot;
  const initial = lowering.view(init);
  const first = outer.plan.canOverwrite(loop, init)
    ? outer.take(init, initial)
    : copyOf(lowering.builder, initial);
  const current = ([buffer, ...sizes]: readonly Operand[]): View =>
    wholeView(
      buffer,
      sizes.map((size, axis) => declared[axis] ?? size),
    );
  return {
    inits: [first.buffer, ...first.shape],
    current,
    prepare: (step, carried) => step.own(variable, soleStorage(current(carried))),
    advance(step) {
      assertShape(lowering.builder, "state", declared, lowering.view(next).shape);
      const { buffer, shape } = step.take(next, lowering.view(next));
      return [buffer, ...shape];
    },
    finish(carried) {
      outer.own(output, soleStorage(current(carried)));
      return current(carried);
    },
  };
}

/** For each mode, writes the statements that come before the loop. */
export const ACCUMULATORS: Record<StateMode, (lowering: Lowering, slot: Slot) => Accumulator> = {
  scalar,
  inPlace,
  swapped,
  resized,
};
