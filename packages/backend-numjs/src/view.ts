import { type NdArray, ndarray } from "@d4c/numjs";
import { type DType, STORAGE, Tensor, type TensorData } from "@ein/core";
import ops from "ndarray-ops";

/** What a numjs array holds, with its dtype. Unlike one, it may have rank 0 and strides of 0. */
export interface View {
  readonly dtype: DType;
  readonly data: TensorData;
  readonly shape: readonly number[];
  readonly stride: readonly number[];
  readonly offset: number;
}

/** The number of elements in a shape. */
export const lengthOf = (shape: readonly number[]): number =>
  shape.reduce((all, size) => all * size, 1);

const rowMajor = (shape: readonly number[]): number[] =>
  shape.map((_, axis) => lengthOf(shape.slice(axis + 1)));

/** Row-major data as a view, with no copy. */
export function viewOf({ dtype, shape, data }: Pick<View, "dtype" | "shape" | "data">): View {
  return { dtype, data, shape, stride: rowMajor(shape), offset: 0 };
}

/** A new row-major array of zeros. */
export function allocate(dtype: DType, shape: readonly number[]): View {
  return viewOf({ dtype, shape, data: new STORAGE[dtype](lengthOf(shape)) });
}

/** The `ndarray` that numjs and its kernels work on. */
export function selectionOf({ data, shape, stride, offset }: View): NdArray["selection"] {
  const numbers = data as Float64Array;
  return shape.length === 0
    ? ndarray(numbers, [1], [1], offset)
    : ndarray(numbers, [...shape], [...stride], offset);
}

/** Calls one of numjs's kernels, which writes to `out`. */
export function callKernel(name: string, out: View, ...args: View[]): View {
  ops[name](selectionOf(out), ...args.map((arg) => selectionOf(broadcast(arg, out.shape))));
  return out;
}

/** Repeats a scalar, or the axes of size 1, with no copy. */
export function broadcast(x: View, shape: readonly number[]): View {
  const stride = shape.map((size, axis) => (x.shape[axis] === size ? x.stride[axis] : 0));
  return { ...x, shape, stride };
}

/** A part of an axis, with no copy. */
export function slice(x: View, axis: number, start: number, count: number): View {
  return { ...x, shape: x.shape.with(axis, count), offset: x.offset + start * x.stride[axis] };
}

/** A row-major array with memory of its own. */
export function copy(x: View): View {
  const out = allocate(x.dtype, x.shape);
  return out.data.length === 0 ? out : callKernel("assign", out, x);
}

/** The elements in row-major order, which may share memory with the view. */
export function toTensor(x: View): Tensor {
  const isRowMajor = rowMajor(x.shape).every(
    (step, axis) => x.shape[axis] === 1 || x.stride[axis] === step,
  );
  const data = isRowMajor ? x.data.subarray(x.offset, x.offset + lengthOf(x.shape)) : copy(x).data;
  return new Tensor(x.dtype, x.shape, data);
}

/** The same elements in another shape. Adding or dropping axes of size 1 never copies. */
export function reshape(x: View, shape: readonly number[]): View {
  const sizes = x.shape.filter((size) => size !== 1);
  if (String(sizes) !== String(shape.filter((size) => size !== 1)))
    return viewOf({ dtype: x.dtype, shape, data: toTensor(x).data });
  const steps = x.stride.filter((_, axis) => x.shape[axis] !== 1);
  let next = 0;
  return { ...x, shape, stride: shape.map((size) => (size === 1 ? 0 : steps[next++])) };
}
