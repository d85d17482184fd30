import { type DType, STORAGE, type TensorData } from "@ein/core";

/** Rearranges column-major elements into row-major order. It copies only if the two differ. */
export function toRowMajor(source: TensorData, dtype: DType, shape: readonly number[]): TensorData {
  const sizes = shape.filter((size) => size !== 1);
  if (sizes.length < 2 || source.length === 0) return source;
  const strides = [1];
  for (const [axis, size] of sizes.entries()) strides.push(strides[axis] * size);

  const target = new STORAGE[dtype](source.length);
  const last = sizes.length - 1;
  const [rowLength, step] = [sizes[last], strides[last]];
  const indices = sizes.map(() => 0);
  let from = 0;
  for (let to = 0; to < target.length; to += rowLength) {
    for (let index = 0; index < rowLength; index++)
      target[to + index] = source[from + index * step];
    for (let axis = last - 1; axis >= 0; axis--) {
      from += strides[axis];
      if (++indices[axis] < sizes[axis]) break;
      from -= strides[axis + 1];
      indices[axis] = 0;
    }
  }
  return target;
}
