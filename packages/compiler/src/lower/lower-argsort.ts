import type { Argsort } from "@ein/core";
import type { Builder } from "../loops/builder.js";
import type { Operand } from "../loops/nodes.js";
import { int } from "../loops/operands.js";
import { ceilingOf } from "../loops/runs.js";
import type { Lowering } from "./lowering.js";
import { isBelow } from "./order.js";
import type { Region } from "./region.js";
import { allocate, elementOf, type View, valueAt, wholeView } from "./views.js";

/** A buffer of keys, and one of the positions that they came from. */
type Pair = readonly [keys: Operand, positions: Operand];

/** A bottom-up merge sort. The keys move with their positions, so every pass reads in order. */
export function lowerArgsort(lowering: Lowering, region: Region, node: Argsort): View {
  const { builder } = lowering;
  const vector = lowering.view(node.vector);
  const [count] = vector.shape;
  const dtype = node.vector.type.dtype === "bool" ? "i32" : node.vector.type.dtype;
  const buffers = ([dtype, "i32", dtype, "i32"] as const).map(
    (element) => allocate(builder, element, [count]).buffer,
  );
  builder.each({ end: count, independent: true }, (i) => {
    const key = valueAt(builder, elementOf(builder, vector, i)) as Operand;
    builder.store(buffers[0], i, key.dtype === dtype ? key : builder.op("toI32", key));
    builder.store(buffers[1], i, i);
  });

  const [, , sorted, , unused] = builder.repeat(
    [int(1), ...buffers],
    ([width]) => builder.op("lt", width, count),
    ([width, keys, positions, nextKeys, nextPositions]) => {
      // Capped by the count, so that it cannot wrap.
      const span = builder.op(
        "add",
        width,
        builder.op("min", width, builder.op("sub", count, width)),
      );
      const runs = ceilingOf(builder, count, span);
      builder.each({ end: runs, independent: true, name: "run" }, (run) => {
        const start = builder.op("mul", run, span);
        const length = builder.op("min", span, builder.op("sub", count, start));
        merge(builder, [keys, positions], [nextKeys, nextPositions], { start, width, length });
      });
      return [span, nextKeys, nextPositions, keys, positions];
    },
  );
  builder.free([buffers[0], buffers[2]]);
  region.own(node, { buffers: [buffers[1], buffers[3]], spares: [unused] });
  return wholeView(sorted, [count]);
}

/** Merges the first `width` of `length` elements with the rest, without branching on the keys. */
function merge(
  builder: Builder,
  [keys, positions]: Pair,
  [mergedKeys, mergedPositions]: Pair,
  { start, width, length }: Record<"start" | "width" | "length", Operand>,
): void {
  const middle = builder.op("add", start, builder.op("min", width, length));
  const end = builder.op("add", start, length);
  const last = builder.op("sub", end, 1);
  builder.loop({ end: length }, [start, middle], (step, [left, right]) => {
    const leftKey = builder.load(keys, builder.op("min", left, last));
    const rightKey = builder.load(keys, builder.op("min", right, last));
    const isRightFirst = builder.op(
      "or",
      builder.op("le", middle, left),
      builder.op(
        "and",
        builder.op("lt", right, end),
        isBelow(builder, rightKey, leftKey, rightKey),
      ),
    );
    const taken = builder.op("toI32", isRightFirst);
    const gap = builder.op("sub", right, left);
    const source = builder.op("add", left, builder.op("mul", taken, gap));
    const target = builder.op("add", start, step);
    builder.store(mergedKeys, target, builder.load(keys, source));
    builder.store(mergedPositions, target, builder.load(positions, source));
    const nextLeft = builder.op("sub", builder.op("add", left, 1), taken);
    return [nextLeft, builder.op("add", right, taken)];
  });
}
