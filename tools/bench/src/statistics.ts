/** The middle value, or the mean of the middle two. */
export function median(values: readonly number[]): number {
  const sorted = values.toSorted((x, y) => x - y);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The mean that suits ratios: a factor of 2 and one of ½ cancel. */
export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((total, x) => total + Math.log(x), 0) / values.length);
}
