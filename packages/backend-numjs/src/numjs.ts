import { NdArray } from "@d4c/numjs";
import { arrayBackend } from "@ein/compiler";
import { type Backend, type DType, EinTypeError, type Tensor, tensor, type Value } from "@ein/core";
import { primitives } from "./primitives.js";
import { copy, selectionOf, toTensor, type View, viewOf } from "./view.js";

/** Temporaries of this size stay in the processor's cache. */
const BLOCK_ELEMENTS = 1 << 18;

/** The data of Bool results, which numjs cannot tell from other bytes. */
const bools = new WeakSet<object>();

function toNumjs(x: View): NdArray {
  const own = copy(x);
  if (x.dtype === "bool") bools.add(own.data);
  return new NdArray(selectionOf(own));
}

function fromNumjs(array: NdArray, dtype?: DType): Tensor {
  if (!owns(Object(array))) {
    throw new EinTypeError(
      "invalid-input",
      "toTensor did not get a numjs array\nPass a result of this backend.",
    );
  }
  const { data, shape, stride, offset } = array.selection;
  const isBool = dtype ? dtype === "bool" : bools.has(data);
  const view = { data, shape, stride, offset, dtype: isBool ? "bool" : undefined };
  return tensor(view as never);
}

/** Goes by form, so that the arrays of the original numjs pass too. */
function owns(array: object): boolean {
  return "selection" in array && "tolist" in array;
}

/**
 * Runs programs on numjs. Vectors come back as numjs arrays, and scalars as JavaScript values.
 *
 * @example
 * const double = jit((x: Vec<Float>) => x.map((v) => v.mul(2)), { backend: numjs() });
 * double(NdArray.new([1, 2])).tolist(); // [2, 4]
 */
export function numjs(): Backend<NdArray> {
  return arrayBackend<View, NdArray>({
    name: "numjs",
    library: primitives,
    blockElements: BLOCK_ELEMENTS,
    owns,
    toTensor: (array) => fromNumjs(array),

    borrow(array, dtype) {
      const found = fromNumjs(array, dtype);
      // A batched function may write to its result again at the next call.
      return found.dtype === dtype ? copy(viewOf(found)) : undefined;
    },

    publish: (arrays) =>
      arrays.map((x): Value<NdArray> => (x.shape.length === 0 ? toTensor(x).get() : toNumjs(x))),

    // numjs has no rank 0, so a scalar outside any batch is an array of one element.
    callBatched(f, args, take, ranks) {
      const results = take(f(args.map(toNumjs)));
      return results.map((x, at) =>
        ranks[at] === 0 && x.data.length === 1 ? viewOf({ ...x, shape: [] }) : x,
      );
    },
  });
}
