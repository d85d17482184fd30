/** Interval arithmetic on whole numbers. */

/** A finite whole number lies between `lo` and `hi`. */
export interface Range {
  readonly lo: number;
  readonly hi: number;
  /** Whether it may be −0, which no Int can hold. */
  readonly negativeZero: boolean;
}

/** The range from `lo` to `hi`. */
export function between(lo: number, hi: number, negativeZero = false): Range {
  return { lo, hi, negativeZero };
}

/** Every Int. */
export const INTS: Range = between(-(2 ** 31), 2 ** 31 - 1);

/** Every size of an axis, and count of a loop. */
export const SIZES: Range = between(0, 2 ** 31 - 2 ** 16);

/** The greatest absolute value. */
export function magnitude({ lo, hi }: Range): number {
  return Math.max(-lo, hi);
}

/** Whether each value is an Int, once −0 is taken as 0. */
export function fits(range: Range | undefined): boolean {
  return range !== undefined && range.lo >= INTS.lo && range.hi <= INTS.hi;
}

/** Whether JavaScript computes each value without rounding. */
export function isExact(range: Range | undefined): boolean {
  return range !== undefined && magnitude(range) <= Number.MAX_SAFE_INTEGER;
}

/** Whether the value may be 0 or −0. */
export function hasZero({ lo, hi }: Range): boolean {
  return lo <= 0 && hi >= 0;
}

/** The values in either range. */
export function union(a: Range, b: Range): Range {
  return between(Math.min(a.lo, b.lo), Math.max(a.hi, b.hi), a.negativeZero || b.negativeZero);
}

/** The values of `range` from `lo` to `hi`. If there are none, the code is never reached. */
export function clip(range: Range, { lo, hi }: Pick<Range, "lo" | "hi">): Range {
  const clipped = between(Math.max(range.lo, lo), Math.min(range.hi, hi), range.negativeZero);
  return clipped.lo <= clipped.hi ? clipped : range;
}

function hull(values: readonly number[], negativeZero: boolean): Range {
  return between(Math.min(...values), Math.max(...values), negativeZero);
}

const eitherZero = (a: Range, b: Range): boolean => a.negativeZero || b.negativeZero;

/** The range of each operation. The divisor of `rem` is not zero, and that of `floorDiv` is positive. */
export const RANGE_OF = {
  add: (a, b) => between(a.lo + b.lo, a.hi + b.hi, a.negativeZero && b.negativeZero),
  sub: (a, b) => between(a.lo - b.hi, a.hi - b.lo, a.negativeZero && hasZero(b)),
  mul: (a, b) =>
    hull(
      [a.lo * b.lo, a.lo * b.hi, a.hi * b.lo, a.hi * b.hi],
      eitherZero(a, b) || (hasZero(a) && b.lo < 0) || (hasZero(b) && a.lo < 0),
    ),
  min: (a, b) => between(Math.min(a.lo, b.lo), Math.min(a.hi, b.hi), eitherZero(a, b)),
  max: (a, b) => between(Math.max(a.lo, b.lo), Math.max(a.hi, b.hi), eitherZero(a, b)),
  rem: (a, b) =>
    between(
      Math.max(Math.min(a.lo, 0), 1 - magnitude(b)),
      Math.min(Math.max(a.hi, 0), magnitude(b) - 1),
      a.negativeZero || a.lo < 0,
    ),
  floorDiv: (a, b) =>
    hull([a.lo / b.lo, a.lo / b.hi, a.hi / b.lo, a.hi / b.hi].map(Math.floor), a.negativeZero),
} satisfies Record<string, (a: Range, b: Range) => Range>;
