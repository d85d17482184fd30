/** `fold` and `while`, whose steps run on the host, each for the whole batch. */
import { type Expr, type Fold, IMPLICIT_SITES, type While } from "@ein/core";
import type { Carried, Host, HostRegister, Operand, Register } from "../arrays/nodes.js";
import { hasShape } from "../graph/shapes.js";
import { type Axis, type Batch, type Batched, jaggedError, sizesOf, unbatched } from "./batch.js";
import { longestCount } from "./lower-nests.js";

/** The state of a loop, with every axis that anything in the loop depends on. */
class State {
  readonly axes: readonly Axis[];
  readonly registers: readonly Register[];
  readonly currents: readonly Batched[];
  private readonly updated: ReadonlySet<number>;
  private readonly inits: readonly Operand[];
  private readonly shapes: readonly (readonly (Host | null)[])[];

  constructor(
    private readonly batch: Batch,
    private readonly loop: Fold | While,
  ) {
    this.axes = batch.axesAround(loop);
    this.shapes = loop.shapes.map((shape, i) => {
      const init = loop.inits[i];
      const next = loop.body.results.slice(-loop.inits.length)[i];
      // A size for each element can stay only if the steps do no more than update the array.
      let source = next;
      while (source.kind === "update") source = source.array;
      const isUpdated =
        source === loop.body.params.slice(-loop.inits.length)[i] && hasShape(init, shape);
      const isJagged = isUpdated && batch.jaggedSize(init) !== undefined;
      const stored = batch.shapeOf(isJagged ? batch.value(init) : batch.whole(init));
      return shape.map((size, axis) => (isJagged ? stored[axis] : size && batch.size(size)));
    });
    this.updated = new Set(loop.inits.flatMap((init, i) => (batch.jaggedSize(init) ? [i] : [])));
    this.inits = this.checked(loop.inits.map((init) => batch.value(init)));
    this.registers = this.fresh();
    this.currents = this.registers.map((value) => ({ value, axes: this.axes }));
  }

  private fresh(): Register[] {
    const { loop } = this;
    const names = loop.body.params.slice(-loop.inits.length).map(({ name }) => name);
    return this.shapes.map((shape, i) =>
      this.batch.calls.array(names[i], loop.types[i].dtype, [...sizesOf(this.axes), ...shape]),
    );
  }

  private checked(values: readonly Batched[]): Operand[] {
    return values.map((value, i) => {
      this.batch.checkShape(IMPLICIT_SITES.state, this.shapes[i], value);
      return this.batch.spread(value, this.axes);
    });
  }

  /** The next state. The elements outside `running` keep theirs. */
  advance(results: readonly Expr[], running?: Batched): Operand[] {
    const { axes, batch } = this;
    const values = this.checked(
      results.map((next, i) => (this.updated.has(i) ? batch.value(next) : batch.whole(next))),
    );
    if (!running) return values;
    if (this.shapes.some((shape) => shape.includes(null))) throw jaggedError();
    return values.map(
      (value, i) => batch.map("select", running, { value, axes }, this.currents[i]).value,
    );
  }

  carry(nexts: readonly Operand[]): Carried[] {
    return this.fresh().map((result, i) => ({
      current: this.registers[i],
      init: this.inits[i],
      next: nexts[i],
      result,
    }));
  }

  results(carried: readonly Carried[]): Batched[] {
    return carried.map(({ result }) => ({ value: result, axes: this.axes }));
  }
}

/** Runs to the greatest count. An element whose own count is up keeps its state. */
export function lowerFold(batch: Batch, loop: Fold): Batched[] {
  const state = new State(batch, loop);
  const count = longestCount(batch, loop.count);
  const own = batch.value(loop.count);
  batch.ends.set(loop.body.params[0], count);
  const index: HostRegister = { kind: "host", name: loop.body.params[0].name, dtype: "i32" };
  const [body, nexts] = batch.calls.capture([index, ...state.registers], () => {
    const running = own.axes.length > 0 ? batch.map("lt", unbatched(index), own) : undefined;
    batch.withMask(running, () => batch.enter(loop.body, [unbatched(index), ...state.currents]));
    return state.advance(loop.body.results, running);
  });
  const carried = state.carry(nexts);
  batch.calls.emit({ kind: "for", index, count, carried, body });
  return state.results(carried);
}

/** Runs while the condition holds for any element. The others keep their state. */
export function lowerWhile(batch: Batch, loop: While): Batched[] {
  const { calls, usage } = batch;
  const state = new State(batch, loop);
  const [holds, ...results] = loop.body.results;
  const nodes = usage.splitAtCondition(loop);

  const [test, step] = calls.capture(state.registers, () => {
    for (const [i, param] of loop.body.params.entries()) batch.bind(param, state.currents[i]);
    batch.run(nodes.test);
    const running = batch.mask
      ? batch.map("and", batch.mask, batch.value(holds))
      : batch.value(holds);
    const condition = calls.toHost(calls.reduceAll("any", running.value));
    const mask = running.axes.length > 0 ? running : undefined;
    const [body, nexts] = calls.capture(
      [],
      () => {
        batch.withMask(mask, () => batch.run(nodes.step));
        return state.advance(results, mask);
      },
      true,
    );
    return { condition, body, nexts };
  });
  const carried = state.carry(step.nexts);
  calls.emit({ kind: "repeat", carried, test, condition: step.condition, body: step.body });
  return state.results(carried);
}
