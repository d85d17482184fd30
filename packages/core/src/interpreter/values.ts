import { lengthOf } from "../shape.js";
import { allocate, readScalar, writeAll, writeScalar } from "../storage.js";
import type { TensorData } from "../tensor-types.js";
import type { DType, Scalar } from "../types.js";

/** A read that was clamped. */
export interface StrayRead {
  readonly index: number;
  readonly size: number;
  /** Which axis of which array. */
  readonly subject: string;
}

/** A row-major array that starts at `offset` in `data`. Only the node that makes it writes to it. */
export class View {
  constructor(
    readonly dtype: DType,
    readonly shape: readonly number[],
    readonly data: TensorData,
    readonly offset = 0,
    /** By position in `data`: the stray read that an element depends on. Mostly empty. */
    readonly strays: (StrayRead | undefined)[] = [],
  ) {}
}

/** A value that depends on a stray read. It arises only under `checkBounds`. */
export class Tainted {
  constructor(
    readonly value: Scalar | View,
    readonly read: StrayRead,
  ) {}
}

/** The value of an expression. */
export type Cell = Scalar | View | Tainted;

/** Marks `cell` as depending on `read`, unless it is marked already. */
export function taint(cell: Cell, read: StrayRead | undefined): Cell {
  return read === undefined || cell instanceof Tainted ? cell : new Tainted(cell, read);
}

/** The value in `cell`, tainted or not. */
export function peek(cell: Cell): Scalar | View {
  return cell instanceof Tainted ? cell.value : cell;
}

const SCALAR_SHAPE: readonly number[] = [];

/** The shape of the value in `cell`. */
export function shapeOf(cell: Cell): readonly number[] {
  const value = peek(cell);
  return value instanceof View ? value.shape : SCALAR_SHAPE;
}

/** A new array of zeros. */
export function zeros(dtype: DType, shape: readonly number[]): View {
  return new View(dtype, shape, allocate(dtype, shape));
}

/** The element at row-major `position` among those that the first `axes` axes index. */
export function readElement(view: View, axes: number, position: number): Cell {
  const { dtype, data, offset, strays } = view;
  if (axes < view.shape.length) {
    const shape = view.shape.slice(axes);
    return new View(dtype, shape, data, offset + position * lengthOf(shape), strays);
  }
  return taint(readScalar(dtype, data, offset + position), strays[offset + position]);
}

/** Writes what `readElement` reads, in a new array. The caller has checked the element's shape. */
export function writeElement(target: View, position: number, element: Cell): void {
  const value = peek(element);
  const read = element instanceof Tainted ? element.read : undefined;
  if (!(value instanceof View)) {
    writeScalar(target.data, position, value);
    if (read || target.strays[position]) target.strays[position] = read;
    return;
  }
  const length = lengthOf(value.shape);
  const start = position * length;
  writeAll(target.data, start, value.data.subarray(value.offset, value.offset + length));
  if (!read && value.strays.length === 0 && target.strays.length === 0) return;
  for (let step = 0; step < length; step++) {
    target.strays[start + step] = read ?? value.strays[value.offset + step];
  }
}

/** A copy in new memory. */
export function copyOf(view: View): View {
  const copy = zeros(view.dtype, view.shape);
  writeElement(copy, 0, view);
  return copy;
}
