import { array, type Float, type Int, type Mat, type Vec, wrap } from "@ein/frontend";

/** `[1, 2, 3]`. */
export const a: Vec<Float> = wrap([1, 2, 3]);

/** Two rows of three. */
export const m: Mat<Float> = wrap([
  [1, 2, 3],
  [4, 5, 6],
]);

/** `[0, 1, …, length − 1]`. */
export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** A staged vector of these Ints. */
export const ints = (...values: number[]): Vec<Int> => wrap(Int32Array.from(values));

/** The operator of a sum. */
export const plus = (x: Float, y: Float): Float => x.add(y);

/** Adds two vectors, whose sizes must agree. */
export const plusRows = (u: Vec<Float>, v: Vec<Float>): Vec<Float> =>
  array((i) => u.get(i).add(v.get(i)));
