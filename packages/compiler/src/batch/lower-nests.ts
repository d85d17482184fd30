/** Comprehensions and built-in reductions, whose index becomes an axis. */
import {
  AGGREGATE_COMBINERS,
  type Aggregate,
  type Comprehension,
  type Expr,
  IMPLICIT_SITES,
  identityOf,
  type Lambda,
} from "@ein/core";
import type { ArrayRegister, Host, HostRegister } from "../arrays/nodes.js";
import { int } from "../arrays/operands.js";
import { atLeastZero } from "../graph/shapes.js";
import { isSearch } from "../graph/terms.js";
import { type Axis, type Batch, type Batched, unbatched } from "./batch.js";
import { blockLength } from "./block-length.js";
import { contract } from "./contract.js";

interface Counted {
  readonly count: Expr;
  readonly body: Lambda;
}

/** Sees the results of a body along its axis. Where the count varies, `mask` says which are real. */
type Finish<T> = (axis: Axis, results: Batched[], mask?: Batched) => T;

/** The count of each element, and 0 for those that are masked. */
function realCount(batch: Batch, count: Expr): Batched {
  const own = batch.value(count);
  return batch.mask && own.axes.length > 0
    ? batch.map("select", batch.mask, own, unbatched(int(0)))
    : own;
}

/** The greatest count that any element has, which is at least 0. */
export function longestCount(batch: Batch, count: Expr): Host {
  const { calls } = batch;
  return calls.host("max", calls.toHost(calls.reduceAll("max", realCount(batch, count).value)), 0);
}

/** Lowers the body of a loop for all values of its index, or for those of one block. */
export function overRange<T>(
  batch: Batch,
  { count, body }: Counted,
  finish: Finish<T>,
  block?: Partial<Axis>,
): T {
  const end = longestCount(batch, count);
  return batch.withAxis({ size: end, end, ...block }, (axis) => {
    const index = batch.iota(axis);
    const own = batch.value(count);
    const mask = own.axes.length > 0 ? batch.map("lt", index, own) : undefined;
    batch.indices.set(body.params[0], axis);
    batch.ends.set(body.params[0], axis.end);
    return finish(
      axis,
      batch.withMask(mask, () => batch.apply(body, [index])),
      mask,
    );
  });
}

/** A value whose innermost axis of the batch becomes the first of its own. */
function close(batch: Batch, element: Batched, axis: Axis): Batched {
  const axes = element.axes.filter((other) => other !== axis);
  return { value: batch.spread(element, [...axes, axis]), axes };
}

/** As `overRange`, a block at a time where a nest would need too much memory. */
function inBlocks(
  batch: Batch,
  loop: Comprehension | Aggregate,
  finish: Finish<Batched[]>,
): Batched[] | undefined {
  const { calls } = batch;
  const length = blockLength(batch, loop);
  if (!length) return undefined;
  const count = longestCount(batch, loop.count);
  const [start, size] = ["start", "size"].map(
    (name): HostRegister => ({ kind: "host", name, dtype: "i32" }),
  );
  const [body, yields] = calls.capture([start, size], () =>
    overRange(batch, loop, finish, { start, size }).map(({ value }) => value as ArrayRegister),
  );
  const results = yields.map(({ dtype, rank }, position) => {
    const shape = loop.kind === "array" ? loop.shapes[position].map((n) => n && batch.size(n)) : [];
    return calls.array(
      "",
      dtype,
      loop.kind === "array" ? [count, ...shape] : Array(rank).fill(null),
    );
  });
  calls.emit({ kind: "blocks", count, length, start, size, body, yields, results });
  return results.map(unbatched);
}

/** The index becomes the first axis of each result. */
export function lowerComprehension(batch: Batch, node: Comprehension): Batched[] {
  const { value, axes } = batch.value(node.count);
  const isSize = atLeastZero(node.count) === node.count;
  if (!isSize) {
    const least =
      axes.length === 0 ? value : batch.calls.reduceAll("min", realCount(batch, node.count).value);
    batch.check("nonNegative", IMPLICIT_SITES.count, [batch.calls.toHost(least)]);
  }
  const finish: Finish<Batched[]> = (axis, elements) =>
    elements.map((element, position) => {
      const declared = node.shapes[position].map((inner) => inner && batch.size(inner));
      batch.checkShape(IMPLICIT_SITES.element, declared, element);
      return close(batch, element, axis);
    });
  return inBlocks(batch, node, finish) ?? overRange(batch, node, finish);
}

/** A reduction along the index's axis, or a matrix product. */
export function lowerAggregate(batch: Batch, node: Aggregate): Batched[] {
  const { calls } = batch;

  const total = (position: number, axis: Axis, element: Batched, mask?: Batched): Batched => {
    const op = node.ops[position];
    const product =
      op === "sum" && !mask ? contract(batch, node.body.results[position], axis) : undefined;
    if (product) return product;
    const { dtype } = element.value;
    const identity = unbatched({
      kind: "immediate",
      dtype,
      value: identityOf(AGGREGATE_COMBINERS[op], dtype),
    });
    const { value, axes } = close(
      batch,
      mask ? batch.map("select", mask, element, identity) : element,
      axis,
    );
    return { value: calls.reduce(op, value as ArrayRegister, axes.length), axes };
  };

  // A block gives its total, or for a search its elements.
  const partials = inBlocks(batch, node, (axis, elements) =>
    elements.map((element, position) =>
      isSearch(node.ops[position])
        ? close(batch, element, axis)
        : unbatched(calls.expand(calls.toArray(total(position, axis, element).value), [0])),
    ),
  );
  if (partials) {
    return partials.map(({ value }, i) =>
      unbatched(calls.reduce(node.ops[i], value as ArrayRegister, 0)),
    );
  }
  return overRange(batch, node, (axis, elements, mask) =>
    elements.map((element, position) => total(position, axis, element, mask)),
  );
}
