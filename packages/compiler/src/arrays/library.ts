import type { AggregateOp, DType, HostFunction, Scalar, Tensor } from "@ein/core";
import type { ElementOp } from "./nodes.js";

/**
 * The primitives of an array library, whose arrays are `A`. Each has the meaning of the call of the
 * same name in the array IR. It leaves its operands usable, and gives an array that the caller has to
 * dispose of. Except for `full`, `fromTensor` and `toTensor`, none is given an empty array.
 */
export interface ArrayLibrary<A> {
  shapeOf(array: A): readonly number[];
  fromTensor(tensor: Tensor): A;
  /** The elements, waiting for them if need be. The dtype is the one that the program gives them. */
  toTensor(array: A, dtype: DType): Tensor;
  /** The same array, to be disposed of separately. Leave both out if arrays are garbage collected. */
  retain?(array: A): A;
  dispose?(array: A): void;

  /** Calls `host.batched`, for a library whose functions consume or leak arrays. */
  callBatched?(host: HostFunction, args: readonly A[], batchRank: number): A[];

  /** Marks the end of a loop's step or of a block, for a library that defers its calls. */
  endStep?(): void;

  full(dtype: DType, shape: readonly number[], value: Scalar): A;
  iota(count: number): A;
  /** `dtype` is that of the last operand. */
  map(f: ElementOp, args: readonly A[], dtype: DType): A;
  transpose(array: A, axes: readonly number[]): A;
  reshape(array: A, shape: readonly number[]): A;
  broadcast(array: A, shape: readonly number[]): A;
  slice(array: A, axis: number, start: number, count: number): A;
  /** One position of an axis, which is dropped. Without it, that is a `slice` and a `reshape`. */
  index?(array: A, axis: number, position: number): A;
  concat(arrays: readonly A[], axis: number): A;
  take(array: A, axis: number, indices: A): A;
  reduce(f: AggregateOp, array: A, axis: number, dtype: DType): A;
  matmul(left: A, right: A, dtype: DType): A;
  scatter(f: "add" | "set", array: A, indices: A, values: A, dtype: DType): A;
  argsort(array: A, dtype: DType): A;
}
