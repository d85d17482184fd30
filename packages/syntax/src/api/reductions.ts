import { overIndices } from "../calls/callbacks.js";
import { withFacts } from "../numbers/facts.js";
import { truthy } from "../numbers/logic.js";
import { between, SIZES } from "../numbers/range.js";
import { isScalar } from "../staging/context.js";
import { ein, type Reduction, type Scalar, type Search } from "../staging/frontend.js";
import { toResult } from "../values/convert.js";
import { isRecord, mapFields } from "../values/records.js";
import { builder } from "./entry.js";
import type { Sizes } from "./types.js";

/** Numbers, or tuples and object literals of them. */
type Terms = number | readonly [] | readonly Terms[] | { readonly [key: string]: Terms };

/** A reduction of numbers over one or more indices. A record is reduced field by field. */
interface Reducer {
  (f: (...indices: number[]) => number, count?: Sizes): number;
  <T extends Terms>(f: (...indices: number[]) => T, count?: Sizes): T;
}

/** A test over one or more indices. */
type Quantifier = (f: (...indices: number[]) => unknown, count?: Sizes) => boolean;

/** A search over one index. */
type Searcher = (f: (i: number) => number, count?: number) => number;

/** Terms are Floats, so that a sum of Ints does not wrap and an empty `minOf` is infinite. */
function toTerm(term: unknown): unknown {
  if (isRecord(term)) return mapFields(term, toTerm);
  if (typeof term === "boolean") return Number(term);
  return isScalar(term) ? term.float() : toResult(term);
}

function reduction<F>(name: Reduction, finish: (term: unknown) => unknown): F {
  return builder(name, (...args) => ein[name](...overIndices(name, args, finish)));
}

function search(name: Search): Searcher {
  const toKey = (term: unknown): unknown =>
    isScalar(term) && term.dtype !== "bool" ? term : toTerm(term);
  return builder(name, (...args) => {
    const position = ein[name](...overIndices(name, args, toKey)) as Scalar;
    return withFacts(position, { range: between(0, SIZES.hi - 1) });
  });
}

/**
 * The sum of `f` over one or more indices, or 0 over an empty range. A count that is left out comes
 * from the direct uses of its index.
 *
 * @example
 * sum((k) => u[k] * v[k]);
 */
export const sum: Reducer = reduction("sum", toTerm);

/** The product of `f`, or 1 over an empty range. */
export const prod: Reducer = reduction("prod", toTerm);

/** The mean of `f`, or NaN over an empty range. */
export const mean: Reducer = reduction("mean", toTerm);

/** The least of `f`, or NaN if any is. Over an empty range it is `Infinity`. */
export const minOf: Reducer = reduction("minOf", toTerm);

/** The greatest of `f`, or NaN if any is. Over an empty range it is `-Infinity`. */
export const maxOf: Reducer = reduction("maxOf", toTerm);

/** Whether `f` is truthy everywhere, as it is over an empty range. */
export const all: Quantifier = reduction("all", truthy);

/** Whether `f` is truthy anywhere. */
export const any: Quantifier = reduction("any", truthy);

/** The position of the first least `f(i)`, or of the first NaN. An empty range is a `ShapeError`. */
export const argmin: Searcher = search("argmin");

/** The position of the first greatest `f(i)`, or of the first NaN. An empty range is a `ShapeError`. */
export const argmax: Searcher = search("argmax");
