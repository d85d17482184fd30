const REPEATS = 3;

/** What a function gave, and how long it took in milliseconds. */
interface Measurement<T> {
  readonly result: T;
  /** The first call, which includes any compiling. */
  readonly first: number;
  /** The median of the later calls. */
  readonly steady: number;
}

/** Calls `run` once, and then a few more times. */
export function measure<T>(run: () => T): Measurement<T> {
  const timed = (): [T, number] => {
    const start = performance.now();
    return [run(), performance.now() - start];
  };
  const [result, first] = timed();
  const later = Array.from({ length: REPEATS }, () => timed()[1]).sort((a, b) => a - b);
  return { result, first, steady: later[REPEATS >> 1] };
}
