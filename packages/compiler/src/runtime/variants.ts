import type { Value } from "@ein/core";
import type { KnownSize } from "../passes/specialise-sizes.js";

/** The largest size that gets a variant of its own: three coordinates, a 7×7 window. */
const LARGEST_SMALL_SIZE = 7;

/** With fewer elements than this in all inputs, no variant repays its compilation. */
const WORTHWHILE_ELEMENTS = 1024;

const NONE: readonly KnownSize[] = [];

/**
 * The sizes to compile in for these inputs. It depends on nothing else, such as earlier calls, so
 * the same inputs always give the same bits.
 */
function smallSizesOf(inputs: readonly Value[]): readonly KnownSize[] {
  let elements = 0;
  for (const input of inputs) if (typeof input === "object") elements += input.data.length;
  if (elements < WORTHWHILE_ELEMENTS) return NONE;
  const sizes: KnownSize[] = [];
  for (const [param, input] of inputs.entries()) {
    if (typeof input !== "object") continue;
    for (const [axis, size] of input.shape.entries()) {
      if (size > 0 && size <= LARGEST_SMALL_SIZE) sizes.push({ param, axis, size });
    }
  }
  return sizes;
}

/** The variants of one program. When it is full it forgets the one that was used longest ago. */
export class Variants<T> {
  private static readonly CAPACITY = 16;
  private readonly specialised = new Map<string, T>();
  private general?: T;

  constructor(private readonly make: (sizes: readonly KnownSize[]) => T) {}

  for(inputs: readonly Value[]): T {
    const sizes = smallSizesOf(inputs);
    if (sizes.length === 0) {
      this.general ??= this.make(sizes);
      return this.general;
    }
    const key = sizes.map(({ param, axis, size }) => `${param}.${axis}=${size}`).join();
    const variant = this.specialised.get(key) ?? this.make(sizes);
    this.specialised.delete(key);
    this.specialised.set(key, variant);
    const [oldest] = this.specialised.keys();
    if (this.specialised.size > Variants.CAPACITY) this.specialised.delete(oldest);
    return variant;
  }
}
