import { describeValue } from "../describe.js";
import { ShapeError } from "../errors.js";
import { checkLimits, formatList, lengthOf } from "../shape.js";
import { allocate, writeScalar } from "../storage.js";
import { Tensor } from "../tensor.js";
import type { TensorData } from "../tensor-types.js";
import type { DType } from "../types.js";
import { elementError, naturalDType, toElement } from "./elements.js";
import { isTypedArray, type Strided, type TypedArray } from "./forms.js";
import { dtypeOfTypedArray, toBoolStorage, toStorage } from "./typed-arrays.js";

interface Layout {
  readonly shape: readonly number[];
  readonly stride: readonly number[];
  readonly offset: number;
}

const isWhole = (value: unknown): value is number => Number.isSafeInteger(value);

const show = (value: unknown): string =>
  Array.isArray(value) ? formatList(value) : describeValue(value);

/** A copy of `shape`, if it is one that a Tensor can have. */
export function toShape(shape: unknown, subject: string): number[] {
  const sizes: unknown[] = Array.isArray(shape) ? [...shape] : [];
  if (sizes.length === 0 || !sizes.every(isWhole) || sizes.some((size) => size < 0)) {
    throw new ShapeError(
      "invalid-shape",
      `the shape of ${subject} is ${show(shape)}\n` +
        "Give a list of one or more whole numbers, none negative. Pass a scalar as it is.",
    );
  }
  checkLimits(sizes);
  return sizes.map(Math.abs);
}

/** The error for `length` elements that were given a shape of another length. */
export function lengthError(shape: readonly number[], length: number, subject: string): ShapeError {
  return new ShapeError(
    "shape-mismatch",
    `${subject} has ${length} elements, but its shape ${formatList(shape)} needs ` +
      `${lengthOf(shape)}\nGive a shape whose sizes multiply to the number of elements.`,
  );
}

function rowMajor(shape: readonly number[]): number[] {
  return shape.map((_, axis) => lengthOf(shape.slice(axis + 1)));
}

function layoutOf(view: Strided, subject: string): Layout {
  const shape = toShape(view.shape, subject);
  const available = view.data.length;
  if (view.stride === undefined && view.offset === undefined && available !== lengthOf(shape)) {
    throw lengthError(shape, available, subject);
  }
  const { stride = rowMajor(shape), offset = 0 } = view;
  const steps: unknown[] = Array.isArray(stride) ? [...stride] : [];
  if (steps.length !== shape.length || !steps.every(isWhole) || !isWhole(offset)) {
    throw new ShapeError(
      "invalid-view",
      `${subject} has shape ${show(shape)}, stride ${show(stride)} and offset ${show(offset)}\n` +
        "Give one whole stride for each axis, and a whole offset.",
    );
  }
  for (const direction of lengthOf(shape) > 0 ? [-1, 1] : []) {
    const corner = shape.map((size, axis) => (steps[axis] * direction > 0 ? size - 1 : 0));
    const position = corner.reduce((sum, index, axis) => sum + index * steps[axis], offset);
    if (position >= 0 && position < available) continue;
    throw new ShapeError(
      "view-out-of-range",
      `${subject} at ${formatList(corner)} is position ${position} of data that has ` +
        `${available} elements\nCorrect its shape, stride or offset.`,
    );
  }
  return { shape, stride: steps, offset };
}

/** Copies the elements of a view into row-major order. */
function gather(source: ArrayLike<unknown>, layout: Layout, dtype: DType, subject: string): Tensor {
  const { shape, stride, offset } = layout;
  const data = allocate(dtype, shape);
  const indices = shape.map(() => 0);
  let from = offset;
  for (let to = 0; to < data.length; to++) {
    const element = toElement(dtype, source[from]);
    if (element === undefined) {
      throw elementError(dtype, source[from], `${subject} at ${formatList(indices)}`);
    }
    writeScalar(data, to, element);
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      from += stride[axis];
      if (++indices[axis] < shape[axis]) break;
      from -= stride[axis] * shape[axis];
      indices[axis] = 0;
    }
  }
  return new Tensor(dtype, shape, data);
}

function isContiguous({ shape, stride }: Layout): boolean {
  return rowMajor(shape).every((step, axis) => shape[axis] === 1 || step === stride[axis]);
}

function fromTypedView(data: TypedArray, layout: Layout, subject: string): Tensor {
  const dtype = dtypeOfTypedArray(data);
  const { shape, offset } = layout;
  const length = lengthOf(shape);
  if (length === 0 || !isContiguous(layout)) return gather(data, layout, dtype, subject);
  const part = (data as TensorData).subarray(offset, offset + length);
  return new Tensor(dtype, shape, toStorage(part, subject));
}

/** Converts a view, sharing its memory where it can. Plain numbers become `plain`, if given. */
export function fromStrided(view: Strided, subject: string, plain?: DType): Tensor {
  const layout = layoutOf(view, subject);
  const { data } = view;
  if (!isTypedArray(data)) {
    return gather(data, layout, plain ?? naturalDType(data[layout.offset]), subject);
  }
  if (view.dtype !== "bool" || data[Symbol.toStringTag] !== "Uint8Array") {
    return fromTypedView(data, layout, subject);
  }
  const bytes = fromTypedView(data, layout, subject).data;
  return new Tensor("bool", layout.shape, toBoolStorage(bytes));
}
