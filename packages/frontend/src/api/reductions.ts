import { requireCount } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { traceAggregate, traceMean, traceSearch } from "../trace/aggregates.js";
import type { Bool, Float, Float32, Int, Int64, Numeric, Real } from "../types/scalars.js";
import type { Compound, Index, Lifted, OverIndices, Sizes } from "../types/staging.js";

type AnyNumeric = Numeric<unknown, never>;

/** Scalars, literals and records of them, which are lifted. A type parameter is none of these. */
type Terms<Leaf> = Leaf | Compound<Leaf | Compound<Leaf>>;
type NumericTerms = Terms<Float | Float32 | Int | Int64 | number | bigint>;
type RealTerms = Terms<Float | Float32 | number>;

function checked(name: string, entry: Caller["entry"], args: readonly unknown[]): Caller {
  const caller = { name, entry };
  requireCount(caller, args.length, 1, 2);
  return caller;
}

/**
 * The sum of `f` over one or more indices, or 0 over an empty range. A count that is left out comes
 * from the direct uses of its index. A record of scalars is summed field by field.
 *
 * @example
 * sum((k) => u.get(k).mul(v.get(k)));
 */
export function sum<T extends NumericTerms>(f: OverIndices<T>, count?: Sizes): Lifted<T>;
export function sum<T extends AnyNumeric>(f: OverIndices<T>, count?: Sizes): T;
export function sum(...args: unknown[]): unknown {
  return traceAggregate(checked("sum", sum, args), "sum", args[0], args[1]);
}

/** The product of `f` over one or more indices, or 1 over an empty range. */
export function prod<T extends NumericTerms>(f: OverIndices<T>, count?: Sizes): Lifted<T>;
export function prod<T extends AnyNumeric>(f: OverIndices<T>, count?: Sizes): T;
export function prod(...args: unknown[]): unknown {
  return traceAggregate(checked("prod", prod, args), "prod", args[0], args[1]);
}

/** The mean of the floats `f` over one or more indices, or NaN over an empty range. */
export function mean<T extends RealTerms>(f: OverIndices<T>, count?: Sizes): Lifted<T>;
export function mean<T extends Real<unknown>>(f: OverIndices<T>, count?: Sizes): T;
export function mean(...args: unknown[]): unknown {
  return traceMean(checked("mean", mean, args), args[0], args[1]);
}

/** The least of `f`, or NaN if any is. Over an empty range it is +∞, or the greatest integer. */
export function minOf<T extends NumericTerms>(f: OverIndices<T>, count?: Sizes): Lifted<T>;
export function minOf<T extends AnyNumeric>(f: OverIndices<T>, count?: Sizes): T;
export function minOf(...args: unknown[]): unknown {
  return traceAggregate(checked("minOf", minOf, args), "min", args[0], args[1]);
}

/** The greatest of `f`, or NaN if any is. Over an empty range it is −∞, or the least integer. */
export function maxOf<T extends NumericTerms>(f: OverIndices<T>, count?: Sizes): Lifted<T>;
export function maxOf<T extends AnyNumeric>(f: OverIndices<T>, count?: Sizes): T;
export function maxOf(...args: unknown[]): unknown {
  return traceAggregate(checked("maxOf", maxOf, args), "max", args[0], args[1]);
}

/** Whether `f` holds everywhere, as it does over an empty range. */
export function all(f: OverIndices<Bool | boolean>, count?: Sizes): Bool;
export function all(...args: unknown[]): unknown {
  return traceAggregate(checked("all", all, args), "all", args[0], args[1]);
}

/** Whether `f` holds anywhere. */
export function any(f: OverIndices<Bool | boolean>, count?: Sizes): Bool;
export function any(...args: unknown[]): unknown {
  return traceAggregate(checked("any", any, args), "any", args[0], args[1]);
}

/** The position of the first least `f(i)`, or of the first NaN. An empty range is a `ShapeError`. */
export function argmin(f: (i: Int) => AnyNumeric | number | bigint, count?: Index): Int;
export function argmin(...args: unknown[]): unknown {
  return traceSearch(checked("argmin", argmin, args), "argmin", args[0], args[1]);
}

/** The position of the first greatest `f(i)`, or of the first NaN. An empty range is a `ShapeError`. */
export function argmax(f: (i: Int) => AnyNumeric | number | bigint, count?: Index): Int;
export function argmax(...args: unknown[]): unknown {
  return traceSearch(checked("argmax", argmax, args), "argmax", args[0], args[1]);
}
