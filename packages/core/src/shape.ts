import { LimitError } from "./errors.js";
import { LIMITS, tooLargeError } from "./limits.js";

/** The number of elements in an array of this shape. */
export function lengthOf(shape: readonly number[]): number {
  let length = 1;
  for (const size of shape) length *= size;
  return length;
}

/** A shape or a position as messages show it. */
export function formatList(numbers: readonly unknown[]): string {
  return `[${numbers.map(String).join(", ")}]`;
}

/** Throws a `LimitError` if an array cannot have this many axes. */
export function checkRank(rank: number): void {
  if (rank <= LIMITS.rank) return;
  throw new LimitError(
    "too-many-axes",
    `an array has more than the limit of ${LIMITS.rank} axes\nMerge some of its axes into one.`,
  );
}

/** Throws a `LimitError` if an array cannot have this shape. */
export function checkLimits(shape: readonly number[]): void {
  checkRank(shape.length);
  const largest = Math.max(lengthOf(shape), ...shape);
  if (largest > LIMITS.elements) throw tooLargeError(largest);
}
