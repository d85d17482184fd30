import type { Builder } from "./builder.js";
import type { For, Operand } from "./nodes.js";

/** ⌈x / y⌉ for x ≥ 1 and y ≥ 1, with no risk of wrapping. For x = 0 it is 0 or 1. */
export function ceilingOf(builder: Builder, x: Operand, y: Operand): Operand {
  return builder.op("add", builder.op("quotient", builder.op("sub", x, 1), y), 1);
}

/** How far the index of a loop goes, which is 0 if it never runs. */
export function lengthOf(builder: Builder, { start, end }: For): Operand {
  return builder.op("sub", builder.op("max", end, start), start);
}

/** The run with this number, where the range of a loop is cut into runs that cover `span`. */
export function runOf(
  builder: Builder,
  loop: For,
  run: Operand,
  span: Operand,
): { start: Operand; length: Operand; end: Operand } {
  const skipped = builder.op("mul", run, span);
  const start = builder.op("add", loop.start, skipped);
  const length = builder.op("min", span, builder.op("sub", lengthOf(builder, loop), skipped));
  return { start, length, end: builder.op("add", start, length) };
}
