/**
 * What is known about staged numbers. In JavaScript every number is a Float. Here one is held as an
 * Int only where that is provably the same, and a Float may have an Int twin for use as an index.
 */
import { context } from "../staging/context.js";
import { ein, type Operand, type Scalar } from "../staging/frontend.js";
import { between, clip, fits, INTS, isExact, magnitude, type Range } from "./range.js";
import { constantReach, type Reach } from "./reach.js";

/** Limits that a condition puts on an Int. */
export interface Limit {
  readonly value: Scalar;
  readonly lo: number;
  readonly hi: number;
}

/** What is known about one scalar, beyond its dtype. */
interface Facts {
  /** The value is whole, and in this range. */
  range?: Range;
  reach?: Reach;
  /** Equal to the value modulo 2³² if `range` is exact, and equal to it if `reach` is within 32 bits. */
  int?: Scalar;
  /** The value is this quotient. */
  ratio?: readonly [Operand, Operand];
  /** The value rounded to a Float32, computed in Float32s. */
  single?: Scalar;
  /** A boolean on some paths, held as 0 or 1, and a number on others. */
  isMixed?: boolean;
  /** For an index with no given size, the reach of each axis that it reads. */
  axes?: Reach[];
  /** For a Bool, what follows from each of its values. */
  whenTrue?: readonly Limit[];
  whenFalse?: readonly Limit[];
}

const known = new WeakMap<Scalar, Facts>();

/** The facts about `x`. */
export function factsOf(x: Operand): Facts {
  return (typeof x === "object" && known.get(x)) || {};
}

/** Adds to the facts about `x`. */
export function withFacts(x: Scalar, facts: Facts): Scalar {
  known.set(x, { ...known.get(x), ...facts });
  return x;
}

/** How many enclosing conditions are searched for limits, so that unrolled loops stay linear. */
const MOST_CONDITIONS = 16;

/** The range of `x` on the current path, if it is whole. */
export function rangeOf(x: Operand): Range | undefined {
  if (typeof x === "number") {
    return Number.isSafeInteger(x) ? between(x, x, Object.is(x, -0)) : undefined;
  }
  if (x.dtype === "bool") return between(0, 1);
  if (x.dtype !== "i32") return factsOf(x).range;
  let range = factsOf(x).range ?? INTS;
  let link = context.path;
  for (let seen = 0; link && seen < MOST_CONDITIONS; link = link.parent, seen++) {
    for (const limit of factsOf(link.test ?? 0).whenTrue ?? []) {
      if (limit.value === x) range = clip(range, limit);
    }
  }
  return range;
}

/** The reach of `x`, if it has an Int twin. */
export function reachOf(x: Operand): Reach | undefined {
  const range = rangeOf(x);
  const { reach } = factsOf(x);
  return reach ?? (range && isExact(range) ? constantReach(magnitude(range)) : undefined);
}

/** The Int twin of `x`, which must have a range or a reach. */
export function intOf(x: Operand): Scalar {
  if (typeof x === "number") return ein.int(x | 0);
  return x.dtype === "i32" ? x : (factsOf(x).int ?? x.int());
}

/** `x` as a Float. */
export function floatOf(x: Operand): Scalar {
  return typeof x === "number" ? ein.float(x) : x.float();
}

/** Past this, a further product could be infinite, which is not whole. */
const LARGEST_WHOLE = 2 ** 500;

/** The number that `float` computes, held as its twin `int` if the range allows. Both are new scalars. */
export function twinned(float: () => Scalar, int: Scalar, range?: Range, reach?: Reach): Scalar {
  if (fits(range) && !range?.negativeZero) return withFacts(int, { range, reach });
  const whole = range && magnitude(range) < LARGEST_WHOLE ? range : undefined;
  return withFacts(float(), { int, range: whole, reach });
}
