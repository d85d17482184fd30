/** Turns the scores from `start` up to `end` into weights that add up to 1, in place. */
export function softmaxInPlace(scores: Float64Array, start: number, end: number): void {
  let greatest = -Infinity;
  for (let i = start; i < end; i++) if (scores[i] > greatest) greatest = scores[i];
  let total = 0;
  for (let i = start; i < end; i++) {
    scores[i] = Math.exp(scores[i] - greatest);
    total += scores[i];
  }
  for (let i = start; i < end; i++) scores[i] /= total;
}
