import { extent } from "../../extent.js";

/** Where values fall along one side of a plot. */
export interface Axis {
  /** Round values to label. */
  readonly ticks: readonly number[];
  place(value: number): number;
}

const MOST_STEPS = 8;

/** An axis that fits the finite `values` between the coordinates `start` and `end`. */
export function axisOf(values: readonly number[], start: number, end: number): Axis {
  const [least, most] = extent(values);
  const margin = (most - least) * 0.04 || Math.abs(least) / 2 || 1;
  const [low, high] = [least - margin, most + margin];
  const rough = (high - low) / MOST_STEPS;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const ticks = Array.from({ length: MOST_STEPS + 1 }, (_, n) => (first + n) * step);
  return {
    ticks: ticks.filter((tick) => tick <= high),
    place: (value) => start + ((value - low) / (high - low)) * (end - start),
  };
}
