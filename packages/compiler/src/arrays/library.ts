import type { AggregateOp, DType, Scalar, Tensor } from "@ein/core";
import type { ElementOp } from "./nodes.js";

/**
 * The primitives of an array library, whose arrays are `A`. Each has the meaning of the call of the
 * same name in the array IR. It leaves its operands usable, and gives an array that the caller has to
 * dispose of. Except for `full`, `fromTensor` and `reshape`, none is given an empty array.
 */
export interface ArrayLibrary<A> {
  shapeOf(array: A): readonly number[];
  fromTensor(tensor: Tensor): A;
  /** The elements, waiting for them if need be. The dtype is the one that the program gives them. */
  toTensor(array: A, dtype: DType): Tensor;
  /** The same array, to be disposed of separately. Leave both out if arrays are garbage collected. */
  retain?(array: A): A;
  dispose?(array: A): void;

  /** Calls the batched form of an `ext`, for a library whose functions consume or leak arrays. */
  callBatched?(f: (args: readonly unknown[]) => readonly unknown[], args: readonly A[]): A[];

  full(dtype: DType, shape: readonly number[], value: Scalar): A;
  iota(count: number): A;
  /** `dtype` is that of the last operand. */
  map(f: ElementOp, args: readonly A[], dtype: DType): A;
  transpose(array: A, axes: readonly number[]): A;
  reshape(array: A, shape: readonly number[]): A;
  broadcast(array: A, shape: readonly number[]): A;
  slice(array: A, axis: number, start: number, count: number): A;
  concat(arrays: readonly A[], axis: number): A;
  take(array: A, axis: number, indices: A): A;
  reduce(f: AggregateOp, array: A, axis: number, dtype: DType): A;
  matmul(left: A, right: A): A;
  scatter(f: "add" | "set", array: A, indices: A, values: A, dtype: DType): A;
  argsort(array: A, dtype: DType): A;
}
