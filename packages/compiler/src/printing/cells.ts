import type { DType, Scalar, TensorData, ValueType } from "@ein/core";
import type { LoopValue } from "../runtime/loop-backend.js";

/**
 * Memory in cells of 8 bytes, through which values pass to and from compiled code. A scalar takes
 * one cell, with a Bool as an Int. An array takes one for its address, then one for each size.
 */
export interface Cells {
  readonly f64: Float64Array;
  readonly f32: Float32Array;
  readonly i32: Int32Array;
  readonly i64: BigInt64Array;
  /** Puts `data` within reach of the code, and its address in `cell`. It may replace the views. */
  putArray(cell: number, dtype: DType, data: TensorData): void;
  /** Gives `length` elements from the address in `cell`, in an array that owns its memory. */
  takeArray(cell: number, dtype: DType, length: number): TensorData;
}

/** Writes values to the cells from `first` on. */
export function writeCells(
  cells: Cells,
  first: number,
  types: readonly ValueType[],
  values: readonly LoopValue[],
): void {
  let cell = first;
  for (let position = 0; position < types.length; position++) {
    const { dtype, rank } = types[position];
    const value = values[position];
    if (typeof value === "object") {
      cells.putArray(cell, dtype, value.data);
      for (let axis = 0; axis < rank; axis++) cells.i32[2 * (cell + 1 + axis)] = value.shape[axis];
    } else if (typeof value === "bigint") cells.i64[cell] = value;
    else if (dtype === "f64") cells.f64[cell] = Number(value);
    else if (dtype === "f32") cells.f32[2 * cell] = Number(value);
    else cells.i32[2 * cell] = Number(value);
    cell += 1 + rank;
  }
}

/** Reads values from the cells from `first` on. */
export function readCells(cells: Cells, first: number, types: readonly ValueType[]): LoopValue[] {
  const values: LoopValue[] = [];
  let cell = first;
  for (const { dtype, rank } of types) {
    values.push(rank === 0 ? readScalar(cells, cell, dtype) : readArray(cells, cell, dtype, rank));
    cell += 1 + rank;
  }
  return values;
}

function readArray(cells: Cells, cell: number, dtype: DType, rank: number): LoopValue {
  const shape: number[] = [];
  let length = 1;
  for (let axis = 0; axis < rank; axis++) {
    shape.push(cells.i32[2 * (cell + 1 + axis)]);
    length *= shape[axis];
  }
  return { data: cells.takeArray(cell, dtype, length), shape };
}

function readScalar(cells: Cells, cell: number, dtype: DType): Scalar {
  switch (dtype) {
    case "f64":
      return cells.f64[cell];
    case "f32":
      return cells.f32[2 * cell];
    case "i32":
      return cells.i32[2 * cell];
    case "i64":
      return cells.i64[cell];
    case "bool":
      return cells.i32[2 * cell] !== 0;
  }
}
