import { type Combiner, type DType, identityOf } from "@ein/core";
import { PARALLEL_WORK } from "../costs.js";
import type { Builder } from "../loops/builder.js";
import { freeRegisters } from "../loops/dependence.js";
import type {
  Allocate,
  Block,
  Carried,
  For,
  Operand,
  Register,
  Statement,
} from "../loops/nodes.js";
import { constantTrips, immediate, int, register, registerLike } from "../loops/operands.js";
import { replaceStatements } from "../loops/replace-statements.js";
import { ceilingOf, lengthOf, runOf } from "../loops/runs.js";
import type { Target } from "../loops/target.js";
import { initsOf, someStatement } from "../loops/walk.js";
import { constantWork, estimateWork } from "./estimate-work.js";
import { takeScratch } from "./hoist-allocations.js";
import { canShareRows, shareRows } from "./share-rows.js";

const MOST_TASKS = 64;
const WORK_PER_TASK = PARALLEL_WORK / 3;

/** Fewer steps than this leave threads idle, so the loops inside are tried in their place. */
const FEWEST_STEPS = 8;

/** Keeps the scratch of two threads on different cache lines, in elements. */
const SCRATCH_GAP = 64;

/**
 * Turns each outermost independent loop into a kernel that runs once for each part of its range.
 * The parts follow from the sizes alone, so a reduction has the same bits on any number of threads.
 *
 *   for i in 0..n: s += f(i)   →   parallel t in 0..tasks: (for i in part t: p += f(i)); ps[t] = p
 *                                  for t in 0..tasks: s += ps[t]
 */
export function parallelise(block: Block, target: Target): Block {
  if (!target.threads) return block;
  return replaceStatements(
    block,
    (builder, loop) => loop.kind === "for" && isWorthThreads(loop) && launch(builder, loop),
  );
}

function isWorthThreads(loop: For): boolean {
  if (!loop.independent || constantWork([loop]) < PARALLEL_WORK) return false;
  const isBetter = (inner: Statement): boolean =>
    inner.kind === "for" && inner.independent && constantTrips(inner) >= FEWEST_STEPS;
  const hasFewSteps = constantTrips(loop) < FEWEST_STEPS;
  return !hasFewSteps || canShareRows(loop) || !someStatement(loop.body, isBetter);
}

/** Emits the launch, unless the loop has to allocate as it goes or needs a vector from outside. */
function launch(builder: Builder, original: For): boolean {
  const { setUp, allocations, loop } = takeScratch(original);
  if (someStatement(loop.body, ({ kind }) => kind === "allocate")) return false;
  const isShared = canShareRows(original);
  const [task, thread] = [register("task", "i32"), register("thread", "i32")];

  const [block, args] = builder.capture(() => {
    builder.emitAll(setUp);
    const { tasks, span, parts } = divideRange(builder, loop, isShared);
    const scratch = allocations.map((allocation) => allocatePerThread(builder, allocation));
    const partials = new Partials(builder, loop);
    const [body] = builder.capture(() => {
      for (const [i, { buffer, length }] of scratch.entries()) {
        const args = [buffer, builder.op("mul", thread, length)];
        builder.emit({ kind: "compute", op: "advance", args, result: allocations[i].result });
      }
      const run = builder.op("quotient", task, parts);
      const { start, end } = runOf(builder, loop, run, span);
      const part = builder.op("sub", task, builder.op("mul", run, parts));
      const steps = isShared ? shareRows(builder, loop.body, part, parts) : loop.body;
      const carried = loop.carried.map(fromIdentity);
      builder.emit({ ...loop, start, end, carried, body: steps });
      partials.store(task, carried);
    });
    const params = freeRegisters(body).filter((free) => free !== task && free !== thread);
    builder.emit({ kind: "launch", kernel: { task, thread, params, body }, tasks, args: params });
    partials.combine(tasks);
    for (const { buffer } of scratch) builder.emit({ kind: "free", buffer });
    return params;
  });
  if (args.some(({ lanes }) => lanes > 1)) return false;
  builder.emitAll(block);
  return true;
}

function fromIdentity(value: Carried): Carried {
  const { dtype, lanes } = value.current;
  const init = immediate(dtype, identityOf(value.combiner as Combiner, dtype), lanes);
  return { ...value, init, result: registerLike(value.result) };
}

/** The number of tasks, how much of the range each covers, and how many share each such run. */
function divideRange(
  builder: Builder,
  loop: For,
  isShared: boolean,
): Record<"tasks" | "span" | "parts", Operand> {
  const work = estimateWork(builder, loop);
  const affordable = builder.op("min", builder.op("mul", work, 1 / WORK_PER_TASK), MOST_TASKS);
  // An even number shares out well between two threads.
  const even = builder.op("bitAnd", builder.op("add", builder.op("toI32", affordable), 1), -2);
  const isSmall = builder.op("lt", work, PARALLEL_WORK);
  const wanted = builder.op("max", builder.op("select", isSmall, int(1), even), 1);
  const steps = ceilingOf(builder, builder.op("max", lengthOf(builder, loop), 1), int(loop.step));
  const stepsPerRun = ceilingOf(builder, steps, wanted);
  const runs = ceilingOf(builder, steps, stepsPerRun);
  const enough = builder.op("min", wanted, 2 * FEWEST_STEPS);
  const parts = isShared ? builder.op("max", builder.op("quotient", enough, runs), 1) : int(1);
  const span = builder.op("mul", stepsPerRun, loop.step);
  return { tasks: builder.op("mul", runs, parts), span, parts };
}

/** Emits one buffer with a part for each thread, and gives it with the length of a part. */
function allocatePerThread(
  builder: Builder,
  allocation: Allocate,
): Record<"buffer" | "length", Operand> {
  const lines = builder.op("ceil", builder.op("mul", allocation.length, 1 / SCRATCH_GAP));
  const part = builder.op("mul", lines, SCRATCH_GAP);
  const threads = builder.op("toF64", builder.op("threadCount"));
  const result = registerLike(allocation.result);
  builder.emit({ ...allocation, result, length: builder.op("mul", part, threads) });
  return { buffer: result, length: builder.op("toI32", part) };
}

/** The result of each task of a reduction, in one buffer for each dtype. */
class Partials {
  private readonly buffers = new Map<DType, Register>();
  private readonly offsets: number[] = [];
  private readonly width: number = 0;

  constructor(
    private readonly builder: Builder,
    private readonly loop: For,
  ) {
    for (const { current } of loop.carried) {
      this.offsets.push(this.width);
      this.width += current.lanes;
    }
    const length = immediate("f64", this.width * MOST_TASKS);
    for (const dtype of new Set(loop.carried.map(({ current }) => current.dtype))) {
      this.buffers.set(dtype, builder.allocate("partials", dtype, length));
    }
  }

  private address(task: Operand, position: number): [Operand, Operand] {
    const { builder } = this;
    const buffer = this.buffers.get(this.loop.carried[position].current.dtype) as Register;
    return [buffer, builder.op("add", builder.op("mul", task, this.width), this.offsets[position])];
  }

  store(task: Operand, values: readonly Carried[]): void {
    for (const [i, { result }] of values.entries())
      this.builder.store(...this.address(task, i), result);
  }

  /** Emits the loop that defines the results of the original one. */
  combine(tasks: Operand): void {
    const { builder, loop } = this;
    const { carried } = loop;
    if (carried.length === 0) return;
    const range = { end: tasks, name: "task", independent: true, like: carried, defines: carried };
    builder.loop(range, initsOf(loop), (task, totals) =>
      totals.map((total, i) => {
        const partial = builder.load(...this.address(task, i), total.lanes);
        return builder.op(carried[i].combiner as Combiner, total, partial);
      }),
    );
    builder.free(this.buffers.values());
  }
}
