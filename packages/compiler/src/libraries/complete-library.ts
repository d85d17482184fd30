import { type DType, STORAGE, Tensor } from "@ein/core";
import type { ArrayLibrary } from "../arrays/library.js";
import { matmul, reduce, scatterSet } from "./compose-axes.js";
import { Composer } from "./composer.js";
import type { Primitives } from "./primitives.js";

function asDType(tensor: Tensor, dtype: DType): Tensor {
  if (tensor.dtype === dtype) return tensor;
  return new Tensor(dtype, tensor.shape, new STORAGE[dtype as "f32"](tensor.data as Float32Array));
}

/** All that the walker needs, from what a library has. With `isSingle`, Floats get 32 bits. */
export function completeLibrary<A>(library: Primitives<A>, isSingle: boolean): ArrayLibrary<A> {
  const stored = (dtype: DType): DType => (isSingle && dtype === "f64" ? "f32" : dtype);
  const compose = (body: (composer: Composer<A>) => A): A => Composer.run(library, body);
  return {
    ...library,
    fromTensor: (tensor) => library.fromTensor(asDType(tensor, stored(tensor.dtype))),
    toTensor: (array, dtype) => asDType(library.toTensor(array, stored(dtype)), dtype),
    full: (dtype, shape, value) =>
      library.full(
        stored(dtype),
        shape,
        stored(dtype) === dtype ? value : Math.fround(Number(value)),
      ),

    map(f, args, given) {
      const dtype = stored(given);
      const op = isSingle && f === "toF64" ? "toF32" : f;
      const terms = args.map((array, at) => ({
        array,
        dtype: f === "select" && at === 0 ? "bool" : dtype,
      }));
      return compose((k) => k.on(dtype)(op, ...terms).array);
    },

    reduce: (f, array, axis, dtype) =>
      compose((k) => reduce(k, f, { array, dtype: stored(dtype) }, axis)),
    matmul: (left, right, dtype) => compose((k) => matmul(k, left, right, stored(dtype))),
    argsort: (array, dtype) =>
      dtype === "bool"
        ? compose((k) =>
            k.own(library.argsort(k.on(dtype)("toI32", { array, dtype }).array, "i32")),
          )
        : library.argsort(array, stored(dtype)),
    scatter: (f, array, indices, values, dtype) =>
      f === "add"
        ? library.scatterAdd(array, indices, values, stored(dtype))
        : compose((k) => scatterSet(k, { array, dtype: stored(dtype) }, indices, values)),
  };
}
