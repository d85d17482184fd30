import type { Backend, Scalar, TensorData } from "@ein/core";
import type { LoopProgram } from "../loops/nodes.js";
import type { Target } from "../loops/target.js";

/**
 * An array as loops see it. On the way in, `data` is all to be made readable: an empty array has
 * some zeros there for clamped reads to find. On the way out, any excess is ignored.
 */
export interface LoopArray {
  readonly data: TensorData;
  readonly shape: readonly number[];
}

/** The run-time form of a `Boundary`. */
export type LoopValue = Scalar | LoopArray;

/** Loops that are ready to run. */
export interface LoopExecutable {
  /** Takes a value for each input of the loops. The arrays that it returns own their memory. */
  run(inputs: readonly LoopValue[]): LoopValue[];
  /** The generated code, for people to read. */
  code(): string;
}

/** All that a backend adds to the compiler. */
export interface LoopBackendOptions {
  readonly name: string;
  readonly target: Target;
  readonly build: (loops: LoopProgram) => LoopExecutable;
}

/** Makes a backend from a printer of loops. */
export declare function loopBackend(options: LoopBackendOptions): Backend;
