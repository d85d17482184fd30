/** `update` and the adding `scatter`, as one call on the rows of a flattened array. */
import { type Expr, IMPLICIT_SITES, type Scatter, type Update, zeroOf } from "@ein/core";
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
  /** Missing where they always are. */
  readonly inRange?: Batched;
}

function placesOf(batch: Batch, target: Batched, indices: readonly Expr[]): Places {
  const shape = batch.shapeOf(target);
  let value = target.value as ArrayRegister;
  let inRange: Batched | undefined;
  const clamped = indices.map((expr, slot) => {
    const index = batch.value(expr);
    if (batch.isInRange(expr, shape[slot])) return index;
    value = batch.calls.readable(value, target.axes.length + slot);
    const isAbove = batch.map("ge", index, unbatched(int(0)));
    const isInside = batch.map("and", isAbove, batch.map("lt", index, unbatched(shape[slot])));
    inRange = inRange ? batch.map("and", inRange, isInside) : isInside;
    return clamp(batch, index, shape[slot]);
  });
  return { padded: { ...target, value }, clamped, inRange };
}

/** A write past an element's own size, where those differ, lands in padding that nothing reads. */
export function lowerUpdate(batch: Batch, { array, indices, value: element }: Update): Batched {
  const [target, value] = [batch.value(array), batch.whole(element)];
  const places = placesOf(batch, target, indices);
  const { padded, clamped, inRange } = places;
  batch.checkShape(IMPLICIT_SITES.replacement, batch.shapeOf(target).slice(indices.length), value);
  const written = inRange
    ? batch.map("select", inRange, value, readAt(batch, padded, clamped))
    : value;
  const axes = axesOf([target, written, ...clamped]);
  return write(batch, "set", target, places, written, axes, axes);
}

/** The other kinds of scatter have been rewritten in terms of this one. */
export function lowerScatter(batch: Batch, node: Scatter): Batched[] {
  const axes = batch.axesAround(node);
  return overRange(batch, node, (axis, results, mask) => {
    const indices = node.body.results.slice(0, -node.inits.length);
    return node.inits.map((init, position) => {
      const [target, value] = [batch.whole(init), results[indices.length + position]];
      batch.checkShape(
        IMPLICIT_SITES.replacement,
        batch.shapeOf(target).slice(indices.length),
        value,
      );
      const places = placesOf(batch, target, indices);
      const { inRange } = places;
      const counts = mask && inRange ? batch.map("and", inRange, mask) : (mask ?? inRange);
      const { dtype } = init.type;
      const zero = unbatched({ kind: "immediate", dtype, value: zeroOf(dtype) });
      const added = counts ? batch.map("select", counts, value, zero) : value;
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
