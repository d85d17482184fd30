/** Arrays as windows on buffers, and the statements that make, index and copy them. */
import { type CheckSite, type DType, IMPLICIT_SITES, type SizeRule } from "@ein/core";
import type { Builder } from "../loops/builder.js";
import type { Operand } from "../loops/nodes.js";
import { immediate, int, isSameOperand } from "../loops/operands.js";

/** Where the elements of an array are. A view of rank 0 is the address of one element. */
export interface View {
  readonly kind: "view";
  readonly buffer: Operand;
  readonly offset: Operand;
  readonly shape: readonly Operand[];
  /** Missing for row-major order. */
  readonly strides?: readonly Operand[];
}

/** What a node becomes: an operand for a scalar and a view for an array. */
export type Lowered = Operand | View;

/** A row-major array at the start of a buffer. */
export function wholeView(buffer: Operand, shape: readonly Operand[]): View {
  return { kind: "view", buffer, offset: int(0), shape };
}

/** Whether a view is row-major and starts its buffer. */
export function isWhole(view: View): boolean {
  return view.strides === undefined && isSameOperand(view.offset, int(0));
}

/** An empty array gets zeros in the axes after its last 0, which is where clamped reads land. */
export function allocate(builder: Builder, dtype: DType, shape: readonly Operand[]): View {
  let length: Operand = immediate("f64", 1);
  let zeroed: Operand = immediate("bool", false);
  for (const size of shape) {
    const isEmpty = builder.op("eq", size, 0);
    length = builder.op("select", isEmpty, 1, builder.op("mul", length, builder.op("toF64", size)));
    zeroed = builder.op("or", zeroed, isEmpty);
  }
  // Range analysis may drop the tests above inside a loop, which the buffer is later moved out of.
  length = builder.op("max", length, 1);
  return wholeView(builder.allocate("t", dtype, length, zeroed), shape);
}

/** How many elements apart the neighbours along an axis are. */
export function strideOf(builder: Builder, view: View, axis: number): Operand {
  if (view.strides) return view.strides[axis];
  return view.shape
    .slice(axis + 1)
    .reduceRight((all, size) => builder.op("mul", all, size), int(1));
}

/** The element at `index`, which is in range. */
export function elementOf(builder: Builder, view: View, index: Operand): View {
  const isUnit = view.shape.length === 1 && !view.strides;
  const step = isUnit ? index : builder.op("mul", index, strideOf(builder, view, 0));
  return {
    ...view,
    offset: isSameOperand(view.offset, int(0)) ? step : builder.op("add", view.offset, step),
    shape: view.shape.slice(1),
    strides: view.strides?.slice(1),
  };
}

/** Loads the element if `view` has rank 0. */
export function valueAt(builder: Builder, view: View): Lowered {
  return view.shape.length === 0 ? builder.load(view.buffer, view.offset) : view;
}

/** Copies a value to a view of the same shape. The two are the same or do not overlap. */
export function write(builder: Builder, target: View, value: Lowered): void {
  if (value === target) return;
  if (value.kind !== "view") {
    builder.store(target.buffer, target.offset, value);
    return;
  }
  builder.each({ end: target.shape[0], independent: true }, (index) => {
    const element = valueAt(builder, elementOf(builder, value, index));
    write(builder, elementOf(builder, target, index), element);
  });
}

/** A copy in a new buffer. */
export function copyOf(builder: Builder, view: View): View {
  const copy = allocate(builder, view.buffer.dtype, view.shape);
  write(builder, copy, view);
  return copy;
}

/** Checks a rule, unless it evidently holds. */
export function assertSizes(
  builder: Builder,
  rule: SizeRule,
  site: CheckSite,
  sizes: readonly Operand[],
): void {
  if (rule === "equal" && isSameOperand(sizes[0], sizes[1])) return;
  const condition =
    rule === "equal"
      ? builder.op("eq", sizes[0], sizes[1])
      : builder.op("le", rule === "nonEmpty" ? 1 : 0, sizes[0]);
  builder.emit({ kind: "assert", condition, rule, site, sizes });
}

/** Checks the axes that `expected` gives a size for. */
export function assertShape(
  builder: Builder,
  site: keyof typeof IMPLICIT_SITES,
  expected: readonly (Operand | null)[],
  found: readonly Operand[],
): void {
  for (const [axis, size] of expected.entries()) {
    if (size) assertSizes(builder, "equal", IMPLICIT_SITES[site], [size, found[axis]]);
  }
}
