import { LIMITS, LimitError } from "@ein/core";
import { formatList } from "./describe.js";

/** The number of elements of this shape, or a `LimitError` if no Tensor can have it. */
export function checkedLength(shape: readonly number[], subject: string): number {
  if (shape.length > LIMITS.rank) {
    throw new LimitError(
      "too-many-axes",
      `${subject} has ${shape.length} axes, past the limit of ${LIMITS.rank}\n` +
        "Merge some of its axes with reshape, and save it again.",
    );
  }
  const length = shape.reduce((product, size) => product * size, 1);
  if ([length, ...shape].every((count) => count <= LIMITS.elements)) return length;
  throw new LimitError(
    "too-many-elements",
    `${subject} claims the shape ${formatList(shape)}, past the limit of ${LIMITS.elements} ` +
      "elements\nSave it in parts.",
  );
}

/** Counts the bytes that one call has allowed against its `maxBytes`. */
export class Budget {
  #spent = 0;

  constructor(private readonly maxBytes: number) {}

  /** Throws a `LimitError` unless `bytes` more would fit. `claim` says what needs them. */
  require(bytes: number, claim: string): void {
    if (this.#spent + bytes <= this.maxBytes) return;
    const before = this.#spent > 0 ? ` on top of ${this.#spent} for the entries before it` : "";
    throw new LimitError(
      "file-too-large",
      `${claim} ${bytes} bytes${before}, past the limit of ${this.maxBytes}\n` +
        "If you trust the file, pass a larger { maxBytes }.",
    );
  }

  /** Records bytes that are now in use. */
  spend(bytes: number): void {
    this.#spent += bytes;
  }
}

/** Runs `work`, whose only `RangeError` is a refused allocation, and makes that a `LimitError`. */
export function allocating<T>(subject: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new LimitError(
      "out-of-memory",
      `there is no memory for ${subject}\nSplit the data over several files.`,
      { cause },
    );
  }
}
