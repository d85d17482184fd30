import { DTYPES, type DType } from "@ein/core";
import type * as jaxJs from "@jax-js/jax";

/** The part of jax-js that the backend calls. */
export type Jax = Pick<typeof jaxJs, "numpy" | "lax" | "jit" | "vjp" | "defaultDevice" | "Array">;

/** An array, or a tracer that stands for one. An operation consumes its operands. */
export type JaxValue = jaxJs.Array;

const NAMES: Partial<Record<DType, string>> = {
  f64: "float64",
  f32: "float32",
  i32: "int32",
  bool: "bool",
};

/** The library's name for a dtype. */
export const nameOf = (dtype: DType): jaxJs.DType => NAMES[dtype] as jaxJs.DType;

/** The dtype of an array, if Ein has it. */
export const dtypeOf = (x: JaxValue): DType | undefined =>
  DTYPES.find((dtype) => NAMES[dtype] === x.dtype);

/** Whether a device is the host's processor, which has f64 and can be read with no wait. */
export const isHost = (device: jaxJs.Device): boolean => device === "wasm" || device === "cpu";

/** Multiplies by a constant of the same dtype. Under `grad`, a plain number would make Ints floats. */
export const times = (jax: Jax, x: JaxValue, factor: number): JaxValue =>
  x.mul(jax.numpy.full([], factor, { dtype: x.dtype }));
