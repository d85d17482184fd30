import { isExact } from "../scalars.js";
import { checkLimits } from "../shape.js";
import { allocate, STORAGE, writeAll, writeScalar } from "../storage.js";
import type { TensorData } from "../tensor-types.js";
import type { DType } from "../types.js";
import { elementError } from "./elements.js";
import type { TypedArray } from "./forms.js";

const DTYPE_BY_CLASS: Readonly<Record<string, DType>> = {
  Float64Array: "f64",
  Float32Array: "f32",
  Float16Array: "f32",
  Int8Array: "i32",
  Uint8Array: "i32",
  Uint8ClampedArray: "i32",
  Int16Array: "i32",
  Uint16Array: "i32",
  Int32Array: "i32",
  Uint32Array: "i64",
  BigInt64Array: "i64",
  BigUint64Array: "i64",
};

type ViewConstructor = new (buffer: ArrayBufferLike, start: number, length: number) => TensorData;

/** The dtype that the elements of a typed array have, or widen to. */
export function dtypeOfTypedArray(array: TypedArray): DType {
  return DTYPE_BY_CLASS[array[Symbol.toStringTag]];
}

/** The elements as Tensor storage: the same memory if their dtype is native, else a wider copy. */
export function toStorage(array: TypedArray, subject: string): TensorData {
  const dtype = dtypeOfTypedArray(array);
  const { length } = array;
  checkLimits([length]);
  if (array.constructor === STORAGE[dtype]) return array as TensorData;
  if (array[Symbol.toStringTag] === STORAGE[dtype].name && length > 0) {
    // A subclass, or an array of another realm, which would fail a backend's `instanceof`.
    return new (STORAGE[dtype] as ViewConstructor)(array.buffer, array.byteOffset, length);
  }
  const data = allocate(dtype, [length]);
  if (dtype !== "i64") {
    if (length > 0) writeAll(data, 0, array);
    return data;
  }
  for (let position = 0; position < length; position++) {
    const element = BigInt(array[position]);
    if (!isExact(dtype, element)) throw elementError(dtype, element, `${subject} at [${position}]`);
    writeScalar(data, position, element);
  }
  return data;
}

/** The bytes of a Bool array, copied only if one of them is neither 0 nor 1. */
export function toBoolStorage(bytes: TypedArray): Uint8Array {
  let bits = 0;
  for (let position = 0; position < bytes.length; position++) bits |= bytes[position] as number;
  if (bits <= 1 && bytes.constructor === Uint8Array) return bytes as Uint8Array;
  return Uint8Array.from(bytes, (byte) => (byte ? 1 : 0));
}
