import { type DType, LIMITS, LimitError, STORAGE, type TensorData, tooLargeError } from "@ein/core";

/** Enough for the temporaries of one step of a loop, which the next step asks for again. */
const MAX_IDLE = 16;

/** The buffers of one run. Those that are freed are handed out again. */
export class Buffers {
  private readonly idle: TensorData[] = [];

  allocate(dtype: DType, length: number, zeroed: boolean): TensorData {
    const { idle } = this;
    for (let position = idle.length - 1; position >= 0; position--) {
      const buffer = idle[position];
      if (buffer.length !== length || !(buffer instanceof STORAGE[dtype])) continue;
      for (let later = position + 1; later < idle.length; later++) idle[later - 1] = idle[later];
      idle.pop();
      if (!zeroed) return buffer;
      return buffer instanceof BigInt64Array ? buffer.fill(0n) : buffer.fill(0);
    }
    return fresh(dtype, length);
  }

  free(buffer: TensorData): void {
    if (this.idle.push(buffer) > MAX_IDLE) this.idle.shift();
  }
}

function fresh(dtype: DType, length: number): TensorData {
  if (length > LIMITS.elements) throw tooLargeError(length);
  try {
    return new STORAGE[dtype](length);
  } catch (cause) {
    throw new LimitError(
      "out-of-memory",
      `there is not enough memory for an array of ${length} ${dtype} elements\n` +
        "Reduce it where it is made, or compute it in parts.",
      { cause },
    );
  }
}
