/** What a function gave, and how long it took in milliseconds. */
export interface Measurement<T> {
  readonly result: T;
  /** The first call, which includes any compiling. */
  readonly first: number;
  /** The median of the later calls. */
  readonly steady: number;
}

/** Calls `run` once, and then `repeats` more times. */
export function measure<T>(run: () => T, repeats = 3): Measurement<T> {
  const timed = (): [T, number] => {
    const start = performance.now();
    return [run(), performance.now() - start];
  };
  const [result, first] = timed();
  const later = Array.from({ length: repeats }, () => timed()[1]).sort((a, b) => a - b);
  return { result, first, steady: later[repeats >> 1] };
}
