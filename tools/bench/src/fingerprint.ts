import { arraysOf } from "./arrays.js";

/** What is kept of a result, to check it in another process. */
export interface Fingerprint {
  /** The weighted sum of `digest` in the examples. */
  readonly digest: number;
  /** The same sum over absolute values. Rounding errors are in proportion to it. */
  readonly magnitude: number;
}

const WEIGHT_SEED = Math.imul(99, 0x9e3779b9);

/** It makes each weight as it goes, since an array of them would count as the runner's memory. */
export function fingerprintOf(result: unknown): Fingerprint {
  let digest = 0;
  let magnitude = 0;
  let counter = WEIGHT_SEED;
  for (const array of arraysOf(result)) {
    for (let i = 0; i < array.length; i++, counter = (counter + 1) | 0) {
      let x = Math.imul(counter ^ (counter >>> 16), 0x7feb352d);
      x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
      const term = (((x ^ (x >>> 16)) >>> 0) / 2 ** 32) * array[i];
      digest += term;
      magnitude += Math.abs(term);
    }
  }
  return { digest, magnitude };
}

/** Whether a result has the expected digest. A result with a NaN or an infinity never has. */
export function matches(
  { digest, magnitude }: Fingerprint,
  expected: number,
  tolerance: number,
): boolean {
  return Number.isFinite(magnitude) && Math.abs(digest - expected) <= tolerance * magnitude;
}
