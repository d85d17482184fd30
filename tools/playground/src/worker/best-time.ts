/** Long enough for threads to start and for the engine to optimise. */
const BUDGET_MILLISECONDS = 400;
/** Work that takes longer than this is not repeated. */
const PATIENCE_MILLISECONDS = 3000;
const LEAST_ROUNDS = 3;
/** A browser's clock is coarse, so a round repeats quick work for this long. */
const ROUND_MILLISECONDS = 10;

function timeRound(work: () => unknown): number {
  const start = performance.now();
  for (let calls = 1; ; calls++) {
    work();
    const elapsed = performance.now() - start;
    if (elapsed >= ROUND_MILLISECONDS) return elapsed / calls;
  }
}

/** The milliseconds that `work` takes in the best of several rounds. */
export async function bestTime(work: () => unknown): Promise<number> {
  const start = performance.now();
  let best = Infinity;
  for (let round = 1; ; round++) {
    // A browser starts threads only when their parent returns to its event loop.
    await new Promise((resolve) => setTimeout(resolve));
    best = Math.min(best, timeRound(work));
    const limit = round < LEAST_ROUNDS ? PATIENCE_MILLISECONDS : BUDGET_MILLISECONDS;
    if (performance.now() - start > limit) return best;
  }
}
