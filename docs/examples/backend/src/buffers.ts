import type { LoopValue } from "@ein/compiler";
import { type DType, LIMITS, LimitError, STORAGE, type TensorData, tooLargeError } from "@ein/core";

/** A zeroed buffer, or the `LimitError` that every backend owes its caller. */
export function allocate(dtype: DType, length: number): TensorData {
  if (length > LIMITS.elements) throw tooLargeError(length);
  try {
    return new STORAGE[dtype](length);
  } catch (cause) {
    const text = `there is no memory for ${length} elements\nCompute the array in parts.`;
    throw new LimitError("out-of-memory", text, { cause });
  }
}

/** Loops write in place and an ext function may keep what it sees, so they share no buffer. */
export function copy(value: LoopValue): LoopValue {
  if (typeof value !== "object") return value;
  // The typed array's own method, because `slice` of a Node Buffer does not copy.
  return { data: Uint8Array.prototype.slice.call(value.data), shape: value.shape };
}
