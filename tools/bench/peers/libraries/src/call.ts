/** An argument of a workload: a row-major array, or a count. */
export type Input =
  | {
      readonly data: Float64Array<ArrayBuffer> | Float32Array<ArrayBuffer>;
      readonly shape: readonly number[];
    }
  | number;

/** A whole call: it copies the inputs to the library, computes, and copies the result back. */
export type Call = (inputs: readonly Input[]) => ArrayLike<number>;
