import type { Program } from "./ir/nodes.js";
import type { Tensor } from "./tensor.js";
import type { Scalar } from "./types.js";

/** A value that enters or leaves a program: a scalar for rank 0, otherwise an array. */
export type Value<TArray = Tensor> = Scalar | TArray;

/**
 * The `TArray` of a backend that gives every result, scalars included, as an array of its library.
 * `ByRank` lists their types from rank 0 on. The field exists only for TypeScript.
 */
export type Ranked<TArray, ByRank extends readonly TArray[]> = TArray & {
  readonly "~byRank"?: ByRank;
};

/** A program made ready to run, for inputs of any size. */
export interface Executable<TArray = Tensor> {
  /**
   * Gives one value for each of the program's results. The caller has checked that `inputs` match
   * the parameters. Inputs are never written to, and each result owns its memory.
   */
  run(inputs: readonly Value<Tensor | TArray>[]): Value<TArray>[];

  /** Describes what `run` does with these inputs: the loops or calls, and any generated code. */
  explain(inputs: readonly Value<Tensor | TArray>[]): string;
}

/** A way to run programs. `TArray` is the type of the arrays that it returns. */
export interface Backend<TArray = Tensor> {
  readonly name: string;

  /** Present if Floats are computed in 32 bits, so that a float32 array may stand for them. */
  readonly precision?: "f32";

  /** Prepares a valid program, or throws `UnsupportedError`. */
  compile(program: Program): Executable<TArray>;

  /** Converts one of this backend's arrays to a Tensor. */
  toTensor(result: TArray): Tensor;

  /** Whether this is an array of the backend's library, which `run` takes as it is. */
  owns?(array: object): boolean;
}
