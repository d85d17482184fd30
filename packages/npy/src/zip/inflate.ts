import { Inflate } from "fflate";
import { allocating } from "../limits.js";
import { damagedError } from "./damaged-error.js";

/** The most that deflate can shrink anything. */
const MAX_RATIO = 1032;

/** Small, since the output is checked only between pieces: one inflates to at most 17 MB. */
const PIECE_BYTES = 2 ** 14;

/**
 * Twice the longest block that gives no output until it is whole. Longer silence means bytes after
 * the end of the stream, which fflate would gather in quadratic time.
 */
const MAX_SILENT_BYTES = 2 ** 17;

/** Inflates to exactly `size` bytes, and stops as soon as the stream proves to hold more. */
export function inflate(packed: Uint8Array, size: number, subject: string): Uint8Array {
  if (size > packed.length * MAX_RATIO) {
    throw damagedError(subject, `${packed.length} bytes cannot inflate to the ${size} it claims`);
  }
  const output = allocating(subject, () => new Uint8Array(size));
  let inflated = 0;
  let silent = 0;
  const stream = new Inflate((piece) => {
    if (inflated + piece.length <= size) output.set(piece, inflated);
    inflated += piece.length;
    silent = piece.length > 0 ? 0 : silent + PIECE_BYTES;
  });
  try {
    for (let at = 0; at < packed.length; at += PIECE_BYTES) {
      stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
      if (inflated > size || silent > MAX_SILENT_BYTES) break;
    }
  } catch (cause) {
    throw damagedError(subject, "its compressed data is not valid", { cause });
  }
  if (inflated > size) throw damagedError(subject, `it inflates past the ${size} bytes it claims`);
  if (inflated < size) {
    throw damagedError(subject, `it inflates to ${inflated} bytes, and claims ${size}`);
  }
  return output;
}
