/** `reduce` and `scan` by the user's operator, in a number of steps that is the logarithm of the size. */
import { IMPLICIT_SITES, type Reduce, type Scan } from "@ein/core";
import type { ArrayRegister, Host, HostRegister } from "../arrays/nodes.js";
import { int } from "../arrays/operands.js";
import { type Axis, type Batch, type Batched, sizesOf, unbatched } from "./batch.js";
import { overRange } from "./lower-nests.js";

/** The elements of a loop as arrays that have `axes`, then the axis of the elements. */
class Sequence {
  readonly axes: readonly Axis[];
  readonly at: number;
  readonly arrays: readonly ArrayRegister[];
  readonly count: Host;

  constructor(
    private readonly batch: Batch,
    private readonly loop: Reduce | Scan,
  ) {
    this.axes = batch.axesAround(loop);
    this.at = this.axes.length;
    batch.size(loop.count);
    this.arrays = overRange(batch, loop, (axis, elements) => this.spread(elements, axis));
    this.count = batch.calls.shapeOf(this.arrays[0])[this.at];
  }

  private spread(values: readonly Batched[], axis: Axis): ArrayRegister[] {
    const { batch, loop } = this;
    return values.map((value, i) => {
      batch.checkShape(IMPLICIT_SITES.state, batch.shapeOf(batch.whole(loop.inits[i])), value);
      return batch.spread(value, [...this.axes, axis]);
    });
  }

  /** Combines `size` pairs. With no left side it is the loop's init. */
  combine(
    size: Host,
    lefts: readonly ArrayRegister[] | undefined,
    rights: readonly ArrayRegister[],
  ): ArrayRegister[] {
    const { batch, loop } = this;
    return batch.withAxis({ size }, (axis) => {
      const along = (value: ArrayRegister): Batched => ({ value, axes: [...this.axes, axis] });
      const first = lefts?.map(along) ?? loop.inits.map((init) => batch.value(init));
      return this.spread(batch.apply(loop.combine, [...first, ...rights.map(along)]), axis);
    });
  }

  /** Steps a counter and the arrays while `holds`. `length` gives their length from the counter. */
  repeat(
    first: Host,
    length: (counter: Host) => Host,
    holds: (counter: Host) => Host,
    step: (counter: Host, arrays: readonly ArrayRegister[]) => [Host, ...ArrayRegister[]],
  ): ArrayRegister[] {
    const { calls } = this.batch;
    const fresh = (): [HostRegister, ...ArrayRegister[]] => {
      const counter: HostRegister = { kind: "host", name: "span", dtype: "i32" };
      const shaped = (array: ArrayRegister): ArrayRegister =>
        calls.array("partial", array.dtype, calls.shapeOf(array).with(this.at, length(counter)));
      return [counter, ...this.arrays.map(shaped)];
    };
    const currents = fresh();
    const [counter, ...arrays] = currents;
    const [test, [condition, [body, nexts]]] = calls.capture(
      currents,
      () => [holds(counter), calls.capture([], () => step(counter, arrays), true)] as const,
    );
    const inits = [first, ...this.arrays];
    const results = fresh();
    const carried = results.map((result, i) => ({
      current: currents[i],
      init: inits[i],
      next: nexts[i],
      result,
    }));
    calls.emit({ kind: "repeat", carried, test, condition, body });
    return results.slice(1) as ArrayRegister[];
  }
}

/** Each step combines neighbours, which halves the length. An odd one out waits for the next. */
export function lowerReduce(batch: Batch, loop: Reduce): Batched[] {
  const { calls } = batch;
  const sequence = new Sequence(batch, loop);
  const { at, axes, count } = sequence;
  const halve = (length: Host, arrays: readonly ArrayRegister[]): [Host, ...ArrayRegister[]] => {
    const half = calls.host("shr", length, 1);
    const [even, odd] = [calls.host("mul", half, 2), calls.host("bitAnd", length, 1)];
    const side = (which: number): ArrayRegister[] =>
      arrays.map((array) => {
        const shape = calls.shapeOf(array).toSpliced(at, 1, half, int(2));
        return calls.index(
          calls.reshape(calls.slice(array, at, int(0), even), shape),
          at + 1,
          int(which),
        );
      });
    const shorter = calls.host("add", half, odd);
    const joined = sequence
      .combine(half, side(0), side(1))
      .map((pairs, i) => calls.concat([pairs, calls.slice(arrays[i], at, even, odd)], at, shorter));
    return [shorter, ...joined];
  };
  const totals = sequence.repeat(
    count,
    (length) => length,
    (length) => calls.host("gt", length, 1),
    halve,
  );
  const results = sequence.combine(calls.shapeOf(totals[0])[at], undefined, totals);
  return results.map((result, i) => {
    const value = calls.index(calls.readable(result, at), at, int(0));
    const isEmpty = unbatched(calls.host("eq", count, 0));
    const chosen = batch.map("select", isEmpty, batch.value(loop.inits[i]), { value, axes });
    return {
      value: calls.broadcast(chosen.value, [...sizesOf(axes), ...batch.shapeOf(chosen)]),
      axes,
    };
  });
}

/** After the step with this span, each element is the combination of the last `2·span`. */
export function lowerScan(batch: Batch, loop: Scan): Batched[] {
  const { calls } = batch;
  const sequence = new Sequence(batch, loop);
  const { at, axes, count } = sequence;
  const double = (span: Host, arrays: readonly ArrayRegister[]): [Host, ...ArrayRegister[]] => {
    const rest = calls.host("sub", count, span);
    const part = (start: Host): ArrayRegister[] =>
      arrays.map((array) => calls.slice(array, at, start, rest));
    const joined = sequence
      .combine(rest, part(int(0)), part(span))
      .map((later, i) =>
        calls.concat([calls.slice(arrays[i], at, int(0), span), later], at, count),
      );
    return [calls.host("add", span, calls.host("min", span, rest)), ...joined];
  };
  const totals = sequence.repeat(
    int(1),
    () => count,
    (span) => calls.host("lt", span, count),
    double,
  );
  return sequence.combine(count, undefined, totals).map((value) => ({ value, axes }));
}
