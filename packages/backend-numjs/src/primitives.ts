import { NdArray } from "@d4c/numjs";
import type { Primitives } from "@ein/compiler";
import { type AggregateOp, type DType, isFloat, SCALAR_OPS, type ScalarOp } from "@ein/core";
import { argsort, commonShape, elementsOf, mapElements, scatter, take } from "./missing-kernels.js";
import {
  allocate,
  broadcast,
  callKernel,
  copy,
  reshape,
  selectionOf,
  slice,
  toTensor,
  type View,
  viewOf,
} from "./view.js";

const named = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(" ").map((name) => [name, name]));

/** Kernels that are right for every dtype, as storing the result wraps or rounds it. */
// biome-ignore format: a table
const KERNELS: Partial<Record<ScalarOp, string>> = {
  ...named("add sub neg lt gt eq and or not"), le: "leq", ge: "geq", ne: "neq",
  bitAnd: "band", bitOr: "bor", bitXor: "bxor",
};

const FLOAT_KERNELS: Partial<Record<ScalarOp, string>> = named(
  "mul div abs min max sqrt exp log sin cos tan asin acos atan atan2 floor ceil round",
);

/** Each combines its second argument into its first. */
// biome-ignore format: a table
const ACCUMULATORS: Partial<Record<AggregateOp, string>> = {
  sum: "addeq", prod: "muleq", min: "mineq", max: "maxeq", all: "andeq", any: "oreq",
};

function kernelOf(f: ScalarOp, dtype: DType): string | undefined {
  const isOrder = dtype === "i32" && (f === "min" || f === "max");
  return KERNELS[f] ?? (isFloat(dtype) || isOrder ? FLOAT_KERNELS[f] : undefined);
}

/** Every position of the axis is the same element of the output, through a stride of 0. */
function accumulate(kernel: string, x: View, axis: number): View {
  const out = copy(slice(x, axis, 0, 1));
  const rest = slice(x, axis, 1, x.shape[axis] - 1);
  if (x.shape[axis] > 1) callKernel(kernel, broadcast(out, rest.shape), rest);
  return reshape(out, x.shape.toSpliced(axis, 1));
}

/** Combines the two halves of an axis until one position is left. */
function reduceByHalves(combine: (...args: View[]) => View, x: View, axis: number): View {
  let rest = x;
  for (let size = x.shape[axis]; size > 1; size = rest.shape[axis]) {
    // The halves overlap where the size is odd, which does no harm to a minimum or a maximum.
    const half = Math.ceil(size / 2);
    rest = combine(slice(rest, axis, 0, half), slice(rest, axis, size - half, half));
  }
  return reshape(rest, x.shape.toSpliced(axis, 1));
}

function elementwise(f: ScalarOp, dtype: DType): (...args: View[]) => View {
  const { result = dtype, meanings } = SCALAR_OPS[f];
  const kernel = kernelOf(f, dtype);
  if (kernel) return (...args) => callKernel(kernel, allocate(result, commonShape(args)), ...args);
  return (...args) => mapElements(meanings[dtype] ?? Number, result, args);
}

function matmul(left: View, right: View): View {
  if (left.shape.length === 3) {
    const out = allocate(left.dtype, left.shape.with(2, right.shape[2]));
    const item = (x: View, at: number): View => reshape(slice(x, 0, at, 1), x.shape.slice(1));
    for (let at = 0; at < out.shape[0]; at++)
      callKernel("assign", item(out, at), matmul(item(left, at), item(right, at)));
    return out;
  }
  // Its methods give wrong numbers on strides of 0.
  const [x, y] = [left, right].map((side) => new NdArray(selectionOf(viewOf(toTensor(side)))));
  const data = x.dot(y).selection.data as View["data"];
  return viewOf({ dtype: left.dtype, shape: [left.shape[0], right.shape[1]], data });
}

/** The array IR on numjs. */
export const primitives: Primitives<View> = {
  shapeOf: (x) => x.shape,
  fromTensor: viewOf,
  toTensor,
  reshape,
  broadcast,
  slice,
  take,
  matmul,
  argsort,
  scatterAdd: (x, indices, values) => scatter("add", x, indices, values),
  scatterSet: (x, indices, values) => scatter("set", x, indices, values),

  full(dtype, shape, value) {
    const one = allocate(dtype, []);
    elementsOf(one)[0] = dtype === "i64" ? BigInt(value) : value;
    return broadcast(one, shape);
  },

  iota(count) {
    const data = new Int32Array(count).map((_, at) => at);
    return viewOf({ dtype: "i32", shape: [count], data });
  },

  transpose: (x, axes) => ({
    ...x,
    shape: axes.map((axis) => x.shape[axis]),
    stride: axes.map((axis) => x.stride[axis]),
  }),

  concat(parts, axis) {
    const size = parts.reduce((total, part) => total + part.shape[axis], 0);
    const out = allocate(parts[0].dtype, parts[0].shape.with(axis, size));
    let start = 0;
    for (const part of parts) {
      callKernel("assign", slice(out, axis, start, part.shape[axis]), part);
      start += part.shape[axis];
    }
    return out;
  },

  elementwise(f, dtype) {
    if (f === "select") return (...args) => mapElements((c, x, y) => (c ? x : y), dtype, args);
    return f === "quot" ? undefined : elementwise(f, dtype);
  },

  reduction(f, dtype) {
    if (dtype === "i64" && (f === "min" || f === "max"))
      return (x, axis) => reduceByHalves(elementwise(f, dtype), x, axis);
    // A product of two Ints may not be exact in a JavaScript number.
    const kernel = f === "prod" && dtype === "i32" ? undefined : ACCUMULATORS[f];
    return kernel ? (x, axis) => accumulate(kernel, x, axis) : undefined;
  },
};
