import { describeValue } from "../describe.js";
import { EinTypeError } from "../errors.js";
import { lengthOf } from "../shape.js";
import { Tensor } from "../tensor.js";
import type { DType } from "../types.js";
import { lengthError, toShape } from "./strided.js";
import { toValue } from "./to-value.js";

type SmallIntegers = Int8Array | Uint8Array | Uint8ClampedArray | Int16Array | Uint16Array;

/** An array in any form that `tensor` takes. */
export type ArrayInput =
  | ArrayLike<unknown>
  | { readonly data: ArrayLike<unknown>; readonly shape: readonly number[] }
  | { readonly data: Uint8ClampedArray; readonly width: number; readonly height: number }
  | { readonly selection: ArrayInput };

// biome-ignore format: one case to a line
type DTypeOf<T, Depth extends unknown[] = []> =
  Depth["length"] extends 8 ? DType
  : T extends { readonly dtype: infer D extends DType } ? D
  : T extends number | Float64Array ? "f64"
  : T extends Float32Array ? "f32"
  : T extends Int32Array | SmallIntegers ? "i32"
  : T extends bigint | Uint32Array | BigInt64Array | BigUint64Array ? "i64"
  : T extends boolean ? "bool"
  : T extends readonly never[] ? "f64"
  : T extends readonly (infer Item)[] ? DTypeOf<Item, [...Depth, 0]>
  : T extends { readonly data: infer Data } ? DTypeOf<Data, [...Depth, 0]>
  : DType;

// biome-ignore format: one case to a line
type RankOf<T, Axes extends unknown[] = []> =
  Axes["length"] extends 8 ? number
  : T extends number | bigint | boolean ? Axes["length"]
  : T extends ArrayBufferView | readonly never[] ? [...Axes, 0]["length"]
  : T extends readonly (infer Item)[] ? RankOf<Item, [...Axes, 0]>
  : T extends { readonly shape: infer Shape extends readonly number[] } ? [...Axes, ...Shape]["length"]
  : number;

/**
 * Makes a Tensor from nested arrays, a typed array or any other array input. With `shape`, the
 * elements are taken in row-major order. A typed array of a native dtype is shared, not copied.
 *
 * @example
 * tensor([[1, 2], [3, 4]]);                  // Tensor<"f64", 2>
 * tensor(Int32Array.of(1, 2, 3, 4), [2, 2]); // Tensor<"i32", 2>
 */
export function tensor<T extends ArrayInput>(data: T): Tensor<DTypeOf<T>, RankOf<T> & number>;
export function tensor<T extends ArrayInput, const Shape extends readonly number[]>(
  data: T,
  shape: Shape,
): Tensor<DTypeOf<T>, Shape["length"]>;
export function tensor(data: ArrayInput, shape?: readonly number[]): unknown {
  const subject = "the tensor";
  const value = toValue(data, subject);
  if (typeof value !== "object") {
    throw new EinTypeError(
      "invalid-input",
      `tensor takes an array, but got ${describeValue(value)}\nPass a scalar as it is, or as [x].`,
    );
  }
  if (shape === undefined) return value;
  const sizes = toShape(shape, subject);
  if (lengthOf(sizes) !== value.data.length) throw lengthError(sizes, value.data.length, subject);
  return new Tensor(value.dtype, sizes, value.data);
}
