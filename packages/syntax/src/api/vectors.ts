import { apply } from "../calls/apply.js";
import { commonElement, concatenate } from "../calls/array-methods.js";
import { standIn } from "../calls/stand-in.js";
import { widening } from "../control/state.js";
import { inside, isScalar } from "../staging/context.js";
import { type Callback, ein } from "../staging/frontend.js";
import { convert, convertVector } from "../values/convert.js";
import { isRecord, mapFields } from "../values/records.js";
import { elementShape, join, type Shape, shapeOf } from "../values/shape.js";
import { toVector } from "../values/tuples.js";
import { builder } from "./entry.js";
import type { Vec } from "./types.js";

/** Builds a loop that combines values by `op`, in the least type that holds `start` and its results. */
function combining(
  start: Shape,
  op: unknown,
  build: (shape: Shape, op: unknown) => unknown,
): unknown {
  if (typeof op !== "function") return build(start, op);
  return widening(start, "an element", (shape, require) => {
    const combine = (...operands: unknown[]): unknown =>
      inside("loop", undefined, () => convert(require(apply(op, undefined, operands)), shape));
    return build(shape, standIn(op as Callback, op.length, combine));
  });
}

function accumulation<F>(name: "reduce" | "scan"): F {
  return builder(name, (values, init, op) => {
    const vector = toVector(values);
    const start = join(elementShape(vector), shapeOf(init), "an element");
    return combining(start, op, (shape, combine) =>
      convertVector(vector, shape)[name](convert(init, shape), combine as Callback),
    );
  });
}

/** Combines `init` and the elements in order, by an associative `op`, which lets the work be shared. */
export const reduce: <T>(values: Vec<T>, init: NoInfer<T>, op: NoInfer<(a: T, b: T) => T>) => T =
  accumulation("reduce");

/** The running results of `reduce`, one for each element. */
export const scan: <T>(values: Vec<T>, init: NoInfer<T>, op: NoInfer<(a: T, b: T) => T>) => Vec<T> =
  accumulation("scan");

/** Joins arrays end to end. */
export const concat: <T>(...arrays: Vec<T>[]) => Vec<T> = builder("concat", concatenate);

/** The numbers in ascending order, NaN last. */
export const sort: (values: Vec) => Vec = builder("sort", (values) => toVector(values).sort());

/** The positions that sort the numbers: ascending and stable, NaN last. */
export const argsort: (values: Vec) => Vec = builder("argsort", (values) =>
  toVector(values).argsort(),
);

/** The type of `scatter`. */
interface Scatter {
  <T>(dest: Vec<T>, indices: Vec, values: NoInfer<Vec<T>>, op?: NoInfer<(a: T, b: T) => T>): Vec<T>;
  <T>(
    dest: Vec<Vec<T>>,
    indices: Vec<readonly [number, number]>,
    values: NoInfer<Vec<T>>,
    op?: NoInfer<(a: T, b: T) => T>,
  ): Vec<Vec<T>>;
}

/** NaN would convert to 0, but it is not in range. */
function toPosition(index: unknown): unknown {
  if (isRecord(index)) return mapFields(index, toPosition);
  if (!isScalar(index) || index.dtype === "i32") return index;
  const float = index.float();
  return float.ge(0).where(float.int(), -1);
}

/**
 * A copy of `dest` with each `values[k]` combined into position `indices[k]` by `op`, which must be
 * associative and commutative. Without `op` the last write wins. Indices out of range are dropped.
 * A pair as an index addresses two axes.
 *
 * @example
 * scatter(array(() => 0, bins), binOf, weights, (x, y) => x + y);
 */
export const scatter: Scatter = builder("scatter", (dest, indices, values, op) => {
  const given = toVector(indices);
  const index = elementShape(given);
  const isInts = index.kind === "scalar" && index.dtype === "i32";
  const positions = isInts ? given : given.map(toPosition);
  const inner = index.kind === "record" ? Object.keys(index.fields).slice(1) : [];
  const addressed = inner.reduce((row) => toVector(row.get(0)), toVector(dest));
  return combining(commonElement([addressed, toVector(values)]), op, (shape, combine) => {
    const row = inner.reduce((element): Shape => ({ kind: "vector", element }), shape);
    return ein.scatter(convertVector(dest, row), positions, convertVector(values, shape), combine);
  });
});
