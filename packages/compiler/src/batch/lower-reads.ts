/** Reads as views: a direct index is an axis, a shifted one a slice of a pad, and any other a gather. */
import { type Expr, type Get, type Node, zeroOf } from "@ein/core";
import type { ArrayRegister, Host } from "../arrays/nodes.js";
import { int, isArray, isSame } from "../arrays/operands.js";

import { accessOf, constantOf } from "../graph/terms.js";
import { type Axis, axesOf, type Batch, type Batched, unbatched } from "./batch.js";

/** A larger shift is a gather, which needs no pad of that size. */
const LARGEST_SHIFT = 64;

/** An array whose axes are indices of the batch, or numbered axes of the array that is being read. */
interface Labelled {
  readonly array: ArrayRegister;
  readonly labels: readonly (Axis | number)[];
}

/** `index + shift`, for a small constant. */
function shiftOf(expr: Expr): { index: Expr; shift: number } {
  const shift =
    expr.kind === "operation" && expr.op === "add" ? constantOf(expr.args[1]) : undefined;
  const isSmall = shift !== undefined && Math.abs(shift) <= LARGEST_SHIFT;
  return isSmall && expr.kind === "operation"
    ? { index: expr.args[0], shift }
    : { index: expr, shift: 0 };
}

/** The least and greatest shift of all reads of one axis, so that they can share one pad. */
function reachOf(batch: Batch, array: Expr, axis: number): [number, number] {
  let reads: readonly Node[] = [array];
  for (let depth = 0; depth <= axis; depth++) {
    reads = reads.flatMap((read) => batch.usage.usersOf(read).filter(({ kind }) => kind === "get"));
  }
  const shifts = reads.map((read) => shiftOf((read as Get).index).shift);
  return [shifts.reduce((a, b) => Math.min(a, b), 0), shifts.reduce((a, b) => Math.max(a, b), 0)];
}

/** The position that a read at `index` finds in an axis of this size. */
export function clamp(batch: Batch, index: Batched, size: Host): Batched {
  const last = unbatched(batch.calls.host("sub", size, 1));
  return batch.map("max", batch.map("min", index, last), unbatched(int(0)));
}

/** Lowers a whole chain of `get`s at once. */
export function lowerGet(batch: Batch, node: Get): Batched {
  const { calls } = batch;
  const { array: source, indices } = accessOf(node);
  const root = batch.value(source);
  const shape = batch.shapeOf(root);
  let array = root.value as ArrayRegister;
  const labels: (Axis | number)[] = [...root.axes, ...shape.keys()];
  const jagged = batch.jaggedSize(source);
  const windows: [Axis, Host][] = [];
  const picks = new Map<number, Batched>();

  for (const [slot, expr] of indices.entries()) {
    const at = root.axes.length + slot;
    const { index, shift } = shiftOf(expr);
    const axis = batch.indices.get(index);
    if (slot === 0 && jagged) {
      array = calls.readable(array, at);
      const inside = batch.map(
        "min",
        batch.value(expr),
        batch.map("sub", jagged, unbatched(int(1))),
      );
      picks.set(slot, clamp(batch, inside, shape[slot]));
    } else if (axis && !labels.includes(axis)) {
      const [least, greatest] = shift === 0 ? [0, 0] : reachOf(batch, source, slot);
      const excess = calls.host("add", calls.host("sub", axis.end, shape[slot]), greatest);
      array = calls.pad(array, at, int(-least), calls.host("max", excess, 0));
      labels[at] = axis;
      windows.push([axis, calls.host("add", axis.start, shift - least)]);
    } else if (batch.isInRange(expr, shape[slot])) {
      picks.set(slot, batch.value(expr));
    } else {
      array = calls.readable(array, at);
      picks.set(slot, clamp(batch, batch.value(expr), shape[slot]));
    }
  }
  for (const [axis, start] of windows)
    array = calls.slice(array, labels.indexOf(axis), start, axis.size);
  const element = pick(batch, { array, labels }, picks);
  if (!jagged) return element;
  const { dtype } = node.type;
  const zero = unbatched({ kind: "immediate", dtype, value: zeroOf(dtype) });
  return batch.map("select", batch.map("gt", jagged, unbatched(int(0))), element, zero);
}

/** The elements of `value` at indices that are in range. */
export function readAt(batch: Batch, value: Batched, indices: readonly Batched[]): Batched {
  const labels = [...value.axes, ...batch.shapeOf(value).keys()];
  return pick(batch, { array: value.value as ArrayRegister, labels }, new Map(indices.entries()));
}

function pick(batch: Batch, start: Labelled, picks: Map<number, Batched>): Batched {
  let current = start;
  for (const [slot, { value }] of picks) {
    if (isArray(value)) continue;
    const at = current.labels.indexOf(slot);
    current = {
      array: batch.calls.index(current.array, at, value),
      labels: current.labels.toSpliced(at, 1),
    };
    picks.delete(slot);
  }
  // Indices that share an axis move together, and so are one gather.
  for (const [slot, first] of picks) {
    const group = new Map(
      [...picks].filter(
        ([other, { axes }]) => other === slot || axes.some((a) => first.axes.includes(a)),
      ),
    );
    for (const member of group.keys()) picks.delete(member);
    current = gather(batch, current, group);
  }
  const axes = axesOf([
    { value: current.array, axes: current.labels.filter((l) => typeof l !== "number") },
  ]);
  const order = [...axes, ...current.labels.filter((label) => typeof label === "number")];
  return { value: arrange(batch, current, order), axes };
}

function arrange(
  batch: Batch,
  { array, labels }: Labelled,
  order: Labelled["labels"],
): ArrayRegister {
  return batch.calls.transpose(
    array,
    order.map((label) => labels.indexOf(label)),
  );
}

function gather(batch: Batch, current: Labelled, group: ReadonlyMap<number, Batched>): Labelled {
  const { calls } = batch;
  const { array, labels } = current;
  const axes = axesOf([...group.values()]);
  const shared = axes.filter((axis) => labels.includes(axis));
  const merged = [...shared, ...group.keys()];
  const sizeOf = (label: Axis | number): Host => calls.shapeOf(array)[labels.indexOf(label)];
  const position = flatIndex(
    batch,
    [...shared.map((axis) => positionsAlong(batch, axis)), ...group.values()],
    merged.map(sizeOf),
  );
  const indices = batch.spread(position, axes);
  if (merged.length === 1) {
    const at = labels.indexOf(merged[0]);
    return { array: calls.take(array, at, indices), labels: labels.toSpliced(at, 1, ...axes) };
  }
  const rest = labels.filter((label) => !merged.includes(label));
  const shape = [calls.product(merged.map(sizeOf)), ...rest.map(sizeOf)];
  const rows = calls.reshape(arrange(batch, current, [...merged, ...rest]), shape);
  return { array: calls.take(rows, 0, indices), labels: [...axes, ...rest] };
}

/** 0, 1, 2, … along an axis, wherever its block starts. */
export function positionsAlong(batch: Batch, axis: Axis): Batched {
  return { value: batch.calls.iota(axis.size), axes: [axis] };
}

/** The row-major position of `indices` among axes of these sizes. */
export function flatIndex(
  batch: Batch,
  indices: readonly Batched[],
  sizes: readonly Host[],
): Batched {
  return indices.reduce((outer, index, axis) => {
    const isUnit = isSame(sizes[axis], int(1));
    return batch.map(
      "add",
      isUnit ? outer : batch.map("mul", outer, unbatched(sizes[axis])),
      index,
    );
  });
}
