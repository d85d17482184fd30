/** Comparisons and truth. A Bool remembers what it says about Ints, so `n++` under `n < m` is one. */
import { isScalar } from "../staging/context.js";
import type { Operand, Scalar } from "../staging/frontend.js";
import { requireUsable } from "../staging/unusable.js";
import { presenceOf } from "../values/presence.js";
import { factsOf, floatOf, intOf, type Limit, rangeOf, withFacts } from "./facts.js";
import { areInts } from "./indices.js";
import { clip, fits, INTS } from "./range.js";

/** A boolean, plain or staged. */
export type Truth = Scalar | boolean;

/** Whether `value` is a boolean, plain or staged. */
export function isTruth(value: unknown): value is Truth {
  return typeof value === "boolean" || (isScalar(value) && value.dtype === "bool");
}

/** The name of a comparison. */
type Comparison = "lt" | "le" | "gt" | "ge" | "eq" | "ne";

/** What follows from `low + gap ≤ high`. */
function limits(low: Operand, high: Operand, gap: number): Limit[] {
  const [{ lo }, { hi }] = [low, high].map((x) => clip(rangeOf(x) ?? INTS, INTS));
  return [
    ...(isScalar(low) ? [{ value: low, lo: -Infinity, hi: hi - gap }] : []),
    ...(isScalar(high) ? [{ value: high, lo: lo + gap, hi: Infinity }] : []),
  ];
}

/** Compares two numbers. */
export function compare(op: Comparison, a: Operand, b: Operand): Scalar {
  if (!rangeOf(a) || !rangeOf(b) || !areInts([a, b])) return floatOf(a)[op](floatOf(b));
  const result = intOf(a)[op](intOf(b));
  if (op === "eq" || op === "ne") return result;
  const [low, high] = op === "lt" || op === "le" ? [a, b] : [b, a];
  const gap = op === "lt" || op === "gt" ? 1 : 0;
  return withFacts(result, {
    whenTrue: limits(low, high, gap),
    whenFalse: limits(high, low, 1 - gap),
  });
}

/** Whether `value` is truthy. 0, −0 and NaN are not, nor is a row or record that is out of range. */
export function truthy(value: unknown): Truth {
  if (!isScalar(value)) {
    requireUsable(value);
    return presenceOf(value) ?? Boolean(value);
  }
  if (value.dtype === "bool") return value;
  return fits(rangeOf(value)) ? intOf(value).ne(0) : floatOf(value).abs().gt(0);
}

/** The negation. */
export function not(x: Scalar): Scalar;
export function not(x: Truth): Truth;
export function not(x: Truth): Truth {
  if (typeof x === "boolean") return !x;
  const { whenTrue, whenFalse } = factsOf(x);
  return withFacts(x.not(), { whenTrue: whenFalse, whenFalse: whenTrue });
}

/** How many limits a Bool keeps, so that a long chain of conditions stays linear. */
const MOST_LIMITS = 16;

function both(side: "whenTrue" | "whenFalse", a: Scalar, b: Scalar): Limit[] {
  return [a, b].flatMap((x) => factsOf(x)[side] ?? []).slice(-MOST_LIMITS);
}

/** The conjunction. */
export function and(a: Truth, b: Truth): Truth {
  if (typeof a === "boolean") return a && b;
  if (typeof b === "boolean") return b && a;
  return withFacts(a.and(b), { whenTrue: both("whenTrue", a, b) });
}

/** The disjunction. */
export function or(a: Truth, b: Truth): Truth {
  if (typeof a === "boolean") return a || b;
  if (typeof b === "boolean") return b || a;
  return withFacts(a.or(b), { whenFalse: both("whenFalse", a, b) });
}
