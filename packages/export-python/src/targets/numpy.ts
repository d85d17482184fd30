import { AGGREGATE_COMBINERS, type DType, identityOf, isFloat } from "@ein/core";
import { EVERY_AXIS } from "../analysis/simplify.js";
import { apply, atom, member, method, tuple } from "../syntax/expression.js";
import { scalarLiteral } from "../syntax/literals.js";
import type { CallTable, Dialect } from "./dialect.js";
import { type Elementwise, printMap } from "./elementwise.js";
import { NUMPY_HELPERS } from "./helpers/numpy.js";
import { along, listOf, shapeArgument, shapeArguments, views } from "./views.js";

/** NumPy's name for each dtype. */
export const DTYPES: Readonly<Record<DType, string>> = {
  f64: "np.float64",
  f32: "np.float32",
  i32: "np.int32",
  i64: "np.int64",
  bool: "np.bool_",
};

const LAYOUTS: Readonly<Record<DType, string>> = {
  f64: "<f8",
  f32: "<f4",
  i32: "<i4",
  i64: "<i8",
  bool: "?",
};

const elementwise: Elementwise = {
  module: "np",
  // biome-ignore format: a table
  functions: {
    select: "where", min: "minimum", max: "maximum", rem: "fmod",
    asin: "arcsin", acos: "arccos", atan: "arctan", atan2: "arctan2",
  },
  dtype: (dtype) => DTYPES[dtype],
  typed: (value, dtype) => apply(DTYPES[dtype], value),
  // NumPy 1 widens a scalar that meets a Python number, and a Float32 that meets a huge one.
  adapts(scalar, beside) {
    if (scalar.dtype === "f64" || scalar.dtype === "bool") return true;
    const size = scalar.kind === "immediate" ? Math.abs(Number(scalar.value)) : 0;
    if (size > 3e38 && size < Infinity) return false;
    return beside.some((operand) => operand.kind === "array" && operand.rank > 0);
  },
  cast: (array, dtype) => method(array, "astype", DTYPES[dtype]),
};

const calls: CallTable = {
  ...views,
  full({ value, shape }, context) {
    const dtype = DTYPES[value.dtype];
    if (shape.length === 0) return apply(dtype, context.of(value));
    const sizes = shapeArgument(shape, context);
    return value.kind === "immediate" && Object.is(Number(value.value), 0)
      ? apply("np.zeros", sizes, `dtype=${dtype}`)
      : apply("np.full", sizes, context.of(value), `dtype=${dtype}`);
  },
  iota: ({ count }, { of }) => apply("np.arange", of(count), "dtype=np.int32"),
  map: (call, context) => printMap(elementwise, call, context),
  transpose: ({ array, axes }, { of }) =>
    axes.length === 2 ? member(of(array), "T") : method(of(array), "transpose", ...axes),
  reshape: ({ array, shape }, context) =>
    method(context.of(array), "reshape", ...shapeArguments(shape, context)),
  broadcast: ({ array, shape }, { of }) =>
    apply("np.broadcast_to", of(array), tuple(shape.map(of))),
  take: ({ array, axis, indices }, { of }) => along(of(array), axis, of(indices)),
  reduce({ f, array, axis }, { of }) {
    if (axis === EVERY_AXIS) return method(of(array), f);
    const { dtype } = array;
    const reduced = (...options: string[]) => method(of(array), f, `axis=${axis}`, ...options);
    if (f === "argmin" || f === "argmax") return apply(`_${f}`, of(array), `axis=${axis}`);
    if (f === "min" || f === "max")
      return reduced(`initial=${scalarLiteral(dtype, identityOf(AGGREGATE_COMBINERS[f], dtype))}`);
    // NumPy sums pairwise only along a contiguous axis, so elsewhere a Float32 would drift.
    if (f === "sum" && dtype === "f32") return elementwise.cast(reduced("dtype=np.float64"), dtype);
    return isFloat(dtype) || dtype === "bool" ? reduced() : reduced(`dtype=${DTYPES[dtype]}`);
  },
  concat: ({ arrays, axis }, context) => numpy.join(listOf(arrays, context), axis),
  scatter: ({ f, array, indices, values }, { of }) =>
    f === "add"
      ? apply("np.add.at", of(array), of(indices), of(values))
      : atom(`${along(of(array), 0, of(indices)).text} = ${of(values).text}`),
  argsort: ({ array }, { of }) =>
    elementwise.cast(method(of(array), "argsort", 'kind="stable"'), "i32"),
};

/** NumPy 1.24 and later. */
export const numpy: Dialect = {
  library: "NumPy",
  imports: ["import numpy as np"],
  decorator: '@np.errstate(all="ignore")',
  // Half a megabyte of Floats stays in the second-level cache.
  blockElements: 1 << 16,
  writesInPlace: true,
  calls,
  helpers: NUMPY_HELPERS,

  prologue: () => [],
  argument: (name, register) =>
    apply(
      "_argument",
      name,
      `"${name}"`,
      DTYPES[register.dtype],
      `ndim=${register.kind === "array" ? register.rank : 0}`,
    ),
  constant: (source, dtype, isBytes) =>
    isBytes
      ? `np.frombuffer(${source}, dtype="${LAYOUTS[dtype]}")`
      : `np.array(${source}, dtype=${DTYPES[dtype]})`,
  load: atom,
  copy: (array) => method(array, "copy"),
  scalar: (value, { dtype }) => elementwise.typed(value, dtype),
  element: (array) => array,
  join: (list, axis) => apply("np.concatenate", list, ...(axis > 0 ? [`axis=${axis}`] : [])),
};
