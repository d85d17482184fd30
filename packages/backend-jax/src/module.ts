import type { DType } from "@ein/core";
import type * as jaxJs from "@jax-js/jax";

/** The part of jax-js that the backend calls. */
export type Jax = Pick<typeof jaxJs, "numpy" | "lax" | "jit" | "vjp" | "defaultDevice" | "Array">;

/** An array, or a tracer that stands for one. An operation consumes its operands. */
export type J = jaxJs.Array;

const NAMES: Partial<Record<DType, string>> = {
  f64: "float64",
  f32: "float32",
  i32: "int32",
  bool: "bool",
};

/** The library's name for a dtype. */
export const nameOf = (dtype: DType): jaxJs.DType => NAMES[dtype] as jaxJs.DType;

export const dtypeOf = (x: J): DType | undefined =>
  (["f64", "f32", "i32", "bool"] as const).find((dtype) => NAMES[dtype] === x.dtype);

/** Multiplies by a constant of the same dtype. Under `grad`, a plain number would make Ints floats. */
export const times = (jax: Jax, x: J, factor: number): J =>
  x.mul(jax.numpy.full([], factor, { dtype: x.dtype }));
