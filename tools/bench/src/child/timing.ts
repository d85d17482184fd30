const LEAST_SAMPLES = 3;
const MOST_SAMPLES = 1000;

/** Runs `action` once, and gives its value and its time. */
export function timed<T>(action: () => T): { readonly value: T; readonly ms: number } {
  const start = performance.now();
  const value = action();
  return { value, ms: performance.now() - start };
}

/** Whether another sample is due, after samples that took these times. */
export function needsMore(times: readonly number[], budgetMs: number): boolean {
  if (times.length < LEAST_SAMPLES) return true;
  return times.length < MOST_SAMPLES && times.reduce((total, ms) => total + ms) < budgetMs;
}
