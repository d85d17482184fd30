import { LimitError } from "./errors.js";

/** What every backend refuses to go past. */
export const LIMITS = Object.freeze({
  /** Elements in one array, and the size of one axis. The margin lets `i + 1` stay an Int. */
  elements: 2 ** 31 - 2 ** 16,
  /** Axes of one array. */
  rank: 32,
  /** Loops inside one another. */
  nesting: 64,
});

/** The error for an array of `length` elements that cannot be stored. */
export function tooLargeError(length: number): LimitError {
  return new LimitError(
    "too-many-elements",
    `an array of ${length} elements is past the limit of ${LIMITS.elements}\n` +
      "Reduce it where it is made, as in sum((i, j) => …), or compute it in parts.",
  );
}
