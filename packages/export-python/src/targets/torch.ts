import { type DType, isFloat } from "@ein/core";
import { EVERY_AXIS } from "../analysis/simplify.js";
import { apply, member, method, tuple } from "../syntax/expression.js";
import type { CallTable, Dialect } from "./dialect.js";
import { type Elementwise, printMap } from "./elementwise.js";
import { TORCH_HELPERS } from "./helpers/torch.js";
import { along, listOf, shapeArguments, views } from "./views.js";

const DTYPES: Readonly<Record<DType, string>> = {
  f64: "torch.float64",
  f32: "torch.float32",
  i32: "torch.int32",
  i64: "torch.int64",
  bool: "torch.bool",
};

const placed = (dtype: DType): string => `dtype=${DTYPES[dtype]}, device=device`;

const elementwise: Elementwise = {
  module: "torch",
  functions: { select: "where", min: "minimum", max: "maximum" },
  dtype: (dtype) => DTYPES[dtype],
  typed: (value, dtype) => apply("torch.tensor", value, placed(dtype)),
  adapts: (_, beside) => beside.some(({ kind }) => kind === "array"),
  cast: (array, dtype) => method(array, "to", DTYPES[dtype]),
};

const calls: CallTable = {
  ...views,
  full: ({ value, shape }, { of }) =>
    shape.length === 0
      ? elementwise.typed(of(value), value.dtype)
      : apply("torch.full", tuple(shape.map(of)), of(value), placed(value.dtype)),
  iota: ({ count }, { of }) => apply("torch.arange", of(count), placed("i32")),
  map(call, context) {
    const { f, args } = call;
    const bound = args.find(({ kind }) => kind !== "array");
    const isBound =
      bound?.kind === "host" || (bound?.kind === "immediate" && !Number.isNaN(bound.value));
    if ((f !== "min" && f !== "max") || !isBound) return printMap(elementwise, call, context);
    const limit = `${f === "min" ? "max" : "min"}=${context.of(bound).text}`;
    return method(context.of(args[bound === args[0] ? 1 : 0]), "clamp", limit);
  },
  transpose: ({ array, axes }, { of }) =>
    axes.length === 2 ? member(of(array), "T") : method(of(array), "permute", ...axes),
  reshape: ({ array, shape }, context) =>
    method(context.of(array), "reshape", ...shapeArguments(shape, context)),
  broadcast: ({ array, shape }, context) =>
    method(context.of(array), "expand", ...shapeArguments(shape, context)),
  take: ({ array, axis, indices }, { of }) => along(of(array), axis, method(of(indices), "long")),
  reduce({ f, array, axis }, { of }) {
    if (axis === EVERY_AXIS) return method(of(array), f);
    const { dtype } = array;
    if (f === "min" || f === "max" || f === "argmin" || f === "argmax")
      return apply(`_${f}`, of(array), `axis=${axis}`);
    const keepsDType = isFloat(dtype) || dtype === "bool";
    return method(of(array), f, `dim=${axis}`, ...(keepsDType ? [] : [`dtype=${DTYPES[dtype]}`]));
  },
  concat: ({ arrays, axis }, context) => torch.join(listOf(arrays, context), axis),
  scatter: ({ f, array, indices, values }, { of }) =>
    method(
      of(array),
      f === "add" ? "index_add" : "index_copy",
      0,
      method(of(indices), "long"),
      of(values),
    ),
  argsort: ({ array }, { of }) =>
    elementwise.cast(member(method(of(array), "sort", "dim=-1", "stable=True"), "indices"), "i32"),
};

/** PyTorch 1.13 and later. Nothing is written in place, so that autograd sees every value. */
export const torch: Dialect = {
  library: "PyTorch",
  imports: ["import torch"],
  // Large enough to fill a GPU.
  blockElements: 1 << 24,
  writesInPlace: false,
  calls,
  helpers: TORCH_HELPERS,

  prologue: (arrays, mentions) =>
    arrays.length > 0 || mentions.has("device")
      ? [`device = _device_of(${arrays.join(", ")})`]
      : [],
  argument: (name, register) =>
    apply(
      "_argument",
      name,
      `"${name}"`,
      DTYPES[register.dtype],
      register.kind === "array" ? `ndim=${register.rank}, device=device` : "ndim=0",
    ),
  constant: (source, dtype, isBytes) =>
    `torch.${isBytes ? "frombuffer" : "tensor"}(${source}, dtype=${DTYPES[dtype]})`,
  load: (name) => method(name, "to", "device"),
  copy: (array) => method(array, "clone"),
  scalar: (value, { kind, dtype }) =>
    kind === "array" ? torch.copy(value) : elementwise.typed(value, dtype),
  element: (array) => array,
  join: (list, axis) => apply("torch.cat", list, ...(axis > 0 ? [`dim=${axis}`] : [])),
};
