import { type DType, isFloat, STORAGE, Tensor, UnsupportedError } from "@ein/core";
import type { Jax, JaxValue } from "./module.js";

/** The elements, if known. Under `grad` a tracer has them, but floats would lose their slopes. */
export function elementsOf(jax: Jax, x: JaxValue, dtype: DType): ArrayLike<number> | undefined {
  let known: object = x;
  while (!isFloat(dtype) && "primal" in known) known = known.primal as object;
  if (!(known instanceof jax.Array)) return undefined;
  return known.size === 0 ? [] : known.ref.dataSync();
}

/** A copy on the host. */
export function readTensor(jax: Jax, x: JaxValue, dtype: DType): Tensor {
  const elements = elementsOf(jax, x, dtype);
  if (elements) return new Tensor(dtype, [...x.shape], new STORAGE[dtype as "f64"](elements));
  throw new UnsupportedError(
    "traced-value",
    "a size, a count, a loop's condition or an ext needs the elements of an array that jax-js is tracing\n" +
      "Pass sizes as plain Ints, use fold with a count, and give each ext a { batched } form. " +
      "Where a count depends on an index, run to the greatest one and mask the terms with where.",
  );
}
