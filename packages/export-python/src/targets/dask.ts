import { arrayOperands } from "@ein/compiler";
import { apply, atom, commas, method, tuple } from "../syntax/expression.js";
import type { CallTable, Dialect } from "./dialect.js";
import { DASK_HELPERS } from "./helpers/dask.js";
import { DTYPES, numpy } from "./numpy.js";
import { listOf } from "./views.js";

const { int, isSame } = arrayOperands;

/** NumPy's functions on elements hand Dask arrays over to Dask, so they stay as they are. */
const calls: CallTable = {
  ...numpy.calls,
  full: ({ value, shape }, context) =>
    apply("_full", tuple(shape.map(context.of)), context.of(value), DTYPES[value.dtype], "chunks"),
  iota: ({ count }, { of }) => apply("_arange", of(count), "chunks"),
  reshape: ({ array, shape }, { of }) => apply("_reshape", of(array), tuple(shape.map(of))),
  broadcast: ({ array, shape }, { of }) =>
    apply("da.broadcast_to", of(array), tuple(shape.map(of))),
  slice(call, context) {
    const { array, axis, start, count } = call;
    const source = context.callOf(array);
    const isShift = source?.op === "pad" && !isSame(source.before, int(0));
    if (!isShift && isSame(start, int(0))) return numpy.calls.slice(call, context);
    const { of } = context;
    return apply("_window", of(array), of(start), of(count), `axis=${axis}`);
  },
  take: ({ array, axis, indices }, { of }) =>
    apply("_take", of(array), of(indices), `axis=${axis}`),
  reduce: (call, context) =>
    call.f === "min" || call.f === "max"
      ? apply(`_${call.f}`, context.of(call.array), `axis=${call.axis}`)
      : numpy.calls.reduce(call, context),
  concat: ({ arrays, axis }, context) => dask.join(listOf(arrays, context), axis),
  scatter: ({ f, array, indices, values }, { of }) =>
    apply(`_scatter_${f}`, of(array), of(indices), of(values)),
  argsort: ({ array }, { of }) => apply("_argsort", of(array)),
};

/** Dask 2022.12 and later. Every array, of any rank, is a lazy Dask array. */
export const dask: Dialect = {
  ...numpy,
  library: "Dask",
  imports: ["import dask", "import dask.array as da", "import numpy as np"],
  // The chunks of the arguments bound memory.
  blockElements: Infinity,
  writesInPlace: false,
  calls,
  helpers: DASK_HELPERS,
  keyword: {
    name: "chunks",
    initial: '"auto"',
    meaning: "The length of a chunk in the arrays that are not made from the arguments.",
  },

  argument(name, register) {
    const { text } = numpy.argument(name, register);
    return atom(register.kind === "array" ? `_lazy${text}` : text);
  },
  load: (name) => apply("_from_numpy", name, "chunks"),
  copy: (array) => method(array, "map_blocks", "np.copy"),
  scalar: (value, { kind, dtype }) =>
    kind === "array" ? dask.copy(value) : apply("_full", "()", value, DTYPES[dtype], "chunks"),
  element: (array) => method(array, "compute"),
  settle: (states) =>
    `${states.length > 1 ? commas(states) : tuple(states)} = dask.persist(${commas(states)})`,
  join: (list, axis) => apply("da.concatenate", list, ...(axis > 0 ? [`axis=${axis}`] : [])),
};
