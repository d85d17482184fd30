/** The calls along an axis that a library may lack, or may round badly. */
import { AGGREGATE_COMBINERS, type AggregateOp, type DType, isFloat } from "@ein/core";
import { type Composer, type Term, unsupported } from "./composer.js";

/** The most Float32s that one call may add up, as a library may do so one after another. */
const SUM_RUN = 512;

/** The same for a matrix product, where splitting costs more. */
const PRODUCT_RUN = 4096;

/** Reduces an axis that is not empty. */
export function reduce<A>(k: Composer<A>, f: AggregateOp, x: Term<A>, axis: number): A {
  const { library } = k;
  const isLong = library.shapeOf(x.array)[axis] > SUM_RUN;
  if (f === "sum" && x.dtype === "f32" && isLong) return sumInRuns(k, x, axis);
  const own = library.reduction(f, x.dtype);
  if (own) return k.own(own(x.array, axis));
  if (f === "argmin" || f === "argmax") return firstExtreme(k, f, x, axis);
  if (f === "prod") return reduceByHalves(k, f, x, axis);
  throw unsupported(f, x.dtype);
}

function sumInRuns<A>(k: Composer<A>, { array, dtype }: Term<A>, axis: number): A {
  const { library } = k;
  const shape = library.shapeOf(array);
  const [runs, rest] = [Math.floor(shape[axis] / SUM_RUN), shape[axis] % SUM_RUN];
  const sum = (part: A, along: number): A => reduce(k, "sum", { array: part, dtype }, along);
  const head = rest === 0 ? array : k.own(library.slice(array, axis, 0, runs * SUM_RUN));
  const split = k.own(library.reshape(head, shape.toSpliced(axis, 1, runs, SUM_RUN)));
  const total = sum(sum(split, axis + 1), axis);
  if (rest === 0) return total;
  const tail = sum(k.own(library.slice(array, axis, runs * SUM_RUN, rest)), axis);
  return k.on(dtype)("add", { array: total, dtype }, { array: tail, dtype }).array;
}

/** The positions of an axis, shaped to broadcast against an array of this shape. */
function positions<A>(k: Composer<A>, shape: readonly number[], axis: number): Term<A> {
  const spread = shape.map((size, other) => (other === axis ? size : 1));
  const array = k.own(k.library.reshape(k.own(k.library.iota(shape[axis])), spread));
  return { array, dtype: "i32" };
}

/** A NaN makes the extreme NaN, which nothing equals, so then the first NaN is found. */
function firstExtreme<A>(k: Composer<A>, f: "argmin" | "argmax", x: Term<A>, axis: number): A {
  const c = k.on(x.dtype);
  const shape = k.library.shapeOf(x.array);
  const extreme = reduce(k, AGGREGATE_COMBINERS[f], x, axis);
  const array = k.own(k.library.reshape(extreme, shape.with(axis, 1)));
  const isEqual = c("eq", x, { array, dtype: x.dtype });
  const isBest = isFloat(x.dtype) ? c("or", isEqual, c("isNaN", x)) : isEqual;
  return reduce(k, "min", c("select", isBest, positions(k, shape, axis), shape[axis] - 1), axis);
}

function reduceByHalves<A>(k: Composer<A>, f: AggregateOp, x: Term<A>, axis: number): A {
  const { library } = k;
  const { dtype } = x;
  const shape = library.shapeOf(x.array);
  const size = shape[axis];
  if (size === 1) return k.own(library.reshape(x.array, shape.toSpliced(axis, 1)));
  const part = (start: number, count: number): Term<A> => ({
    array: k.own(library.slice(x.array, axis, start, count)),
    dtype,
  });
  const half = size >> 1;
  let { array } = k.on(dtype)(AGGREGATE_COMBINERS[f], part(0, half), part(half, half));
  if (size % 2 === 1) array = k.own(library.concat([array, part(size - 1, 1).array], axis));
  return reduceByHalves(k, f, { array, dtype }, axis);
}

/** A matrix product. One of Float32s is split along a long inner axis, so that it does not drift. */
export function matmul<A>(k: Composer<A>, left: A, right: A, dtype: DType): A {
  const { library } = k;
  const axis = library.shapeOf(left).length - 1;
  const size = library.shapeOf(left)[axis];
  if (dtype !== "f32" || size <= PRODUCT_RUN) return k.own(library.matmul(left, right, dtype));
  const part = (start: number, count: number): Term<A> => {
    const rows = k.own(library.slice(left, axis, start, count));
    const columns = k.own(library.slice(right, axis - 1, start, count));
    return { array: matmul(k, rows, columns, dtype), dtype };
  };
  // The runs become a batch, so the number of calls does not grow with the size.
  const [runs, rest] = [Math.floor(size / PRODUCT_RUN), size % PRODUCT_RUN];
  if (rest > 0) return k.on(dtype)("add", part(0, size - rest), part(size - rest, rest)).array;
  const [m, n] = [library.shapeOf(left)[axis - 1], library.shapeOf(right)[axis]];
  const lead = library.shapeOf(left).slice(0, -2);
  const batch = lead[0] ?? 1;
  const reshape = (array: A, ...shape: number[]): A => k.own(library.reshape(array, shape));
  const rows = k.own(library.transpose(reshape(left, batch, m, runs, PRODUCT_RUN), [0, 2, 1, 3]));
  const products = matmul(
    k,
    reshape(rows, batch * runs, m, PRODUCT_RUN),
    reshape(right, batch * runs, PRODUCT_RUN, n),
    dtype,
  );
  return reduce(k, "sum", { array: reshape(products, ...lead, runs, m, n), dtype }, lead.length);
}

/** Replaces rows: each row of the result looks up which of `values`, if any, it takes. */
export function scatterSet<A>(k: Composer<A>, x: Term<A>, indices: A, values: A): A {
  const { library } = k;
  const { dtype } = x;
  if (library.scatterSet) return k.own(library.scatterSet(x.array, indices, values, dtype));
  const c = k.on("i32");
  const shape = library.shapeOf(x.array);
  const [count] = library.shapeOf(indices);
  const int = (array: A): Term<A> => ({ array: k.own(array), dtype: "i32" });
  const column = (array: A): Term<A> => {
    const sizes = shape.map((_, axis) => (axis === 0 ? library.shapeOf(array)[0] : 1));
    return int(library.reshape(array, sizes));
  };
  if (count === 1) {
    const isHit = c("eq", positions(k, shape, 0), column(indices));
    return c("select", isHit, { array: values, dtype }, x).array;
  }
  const none = int(library.full("i32", [shape[0]], -1));
  const ranks = c("add", int(library.iota(count)), 1);
  const sources = int(library.scatterAdd(none.array, indices, ranks.array, "i32"));
  const taken = k.own(library.take(values, 0, c("max", sources, 0).array));
  return c("select", c("ge", column(sources.array), 0), { array: taken, dtype }, x).array;
}
