/** `update` and the adding `scatter`, as one call on the rows of a flattened array. */
import { IMPLICIT_SITES, type Scatter, type Update, zeroOf } from "@ein/core";
import type { ArrayRegister, Host } from "../arrays/nodes.js";
import { int } from "../arrays/operands.js";
import { type Axis, axesOf, type Batch, type Batched, sizesOf, unbatched } from "./batch.js";
import { overRange } from "./lower-nests.js";
import { clamp, flatIndex, positionsAlong, readAt } from "./lower-reads.js";

/** The places that some indices name in a target. */
interface Places {
  /** The target, with something in each indexed axis. */
  readonly padded: Batched;
  readonly clamped: readonly Batched[];
  readonly inRange: Batched;
}

function placesOf(batch: Batch, target: Batched, indices: readonly Batched[]): Places {
  const shape = batch.shapeOf(target);
  const value = indices.reduce(
    (array, _, slot) => batch.calls.readable(array, target.axes.length + slot),
    target.value as ArrayRegister,
  );
  const inRange = indices
    .flatMap((index, slot) => [
      batch.map("ge", index, unbatched(int(0))),
      batch.map("lt", index, unbatched(shape[slot])),
    ])
    .reduce((all, next) => batch.map("and", all, next));
  const clamped = indices.map((index, slot) => clamp(batch, index, shape[slot]));
  return { padded: { ...target, value }, clamped, inRange };
}

export function lowerUpdate(batch: Batch, node: Update): Batched {
  const [target, value] = [batch.value(node.array), batch.value(node.value)];
  const places = placesOf(
    batch,
    target,
    node.indices.map((index) => batch.value(index)),
  );
  batch.checkShape(
    IMPLICIT_SITES.replacement,
    batch.shapeOf(target).slice(node.indices.length),
    value,
  );
  const written = batch.map(
    "select",
    places.inRange,
    value,
    readAt(batch, places.padded, places.clamped),
  );
  const axes = axesOf([target, written]);
  return write(batch, "set", target, places, written, axes, axes);
}

/** The other kinds of scatter have been rewritten in terms of this one. */
export function lowerScatter(batch: Batch, node: Scatter): Batched[] {
  const axes = batch.axesAround(node);
  return overRange(batch, node, (axis, results, mask) => {
    const indices = results.slice(0, -node.inits.length);
    return node.inits.map((init, position) => {
      const [target, value] = [batch.value(init), results[indices.length + position]];
      batch.checkShape(
        IMPLICIT_SITES.replacement,
        batch.shapeOf(target).slice(indices.length),
        value,
      );
      const places = placesOf(batch, target, indices);
      const counts = mask ? batch.map("and", places.inRange, mask) : places.inRange;
      const { dtype } = init.type;
      const added = batch.map(
        "select",
        counts,
        value,
        unbatched({ kind: "immediate", dtype, value: zeroOf(dtype) }),
      );
      return write(batch, "add", target, places, added, axes, [...axes, axis]);
    });
  });
}

/** `axes` are those of the result, and `sources` those of the values. */
function write(
  batch: Batch,
  f: "add" | "set",
  target: Batched,
  { padded, clamped }: Places,
  written: Batched,
  axes: readonly Axis[],
  sources: readonly Axis[],
): Batched {
  const { calls } = batch;
  const shape = batch.shapeOf(padded);
  const indexed: Host[] = [...sizesOf(axes), ...shape.slice(0, clamped.length)];
  const rest = shape.slice(clamped.length);
  const position = flatIndex(
    batch,
    [...axes.map((axis) => positionsAlong(batch, axis)), ...clamped],
    indexed,
  );
  const array = calls.reshape(batch.spread(padded, axes), [calls.product(indexed), ...rest]);
  const indices = calls.flatten(batch.spread(position, sources));
  const values = calls.reshape(batch.spread(written, sources), [
    ...calls.shapeOf(indices),
    ...rest,
  ]);
  const rows = calls.call(
    { op: "scatter", f, array, indices, values },
    array.dtype,
    calls.shapeOf(array),
  );
  const value = batch
    .shapeOf(target)
    .reduce(
      (all, size, slot) => calls.slice(all, axes.length + slot, int(0), size),
      calls.reshape(rows, [...indexed, ...rest]),
    );
  return { value, axes };
}
