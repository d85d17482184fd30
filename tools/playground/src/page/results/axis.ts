import { extent } from "../../extent.js";

/** A round value to label. */
interface Tick {
  readonly value: number;
  readonly label: string;
}

/** The range of one side of a plot. */
export interface Axis {
  readonly ticks: readonly Tick[];
  /** How far along the side a value lies, from 0 to 1. */
  fractionOf(value: number): number;
}

/** On an axis that reaches this far, labels have an exponent. */
const LARGE = 1e7;

const exponentOf = (value: number): number => Math.floor(Math.log10(value));

/** An axis that fits the finite `values`, in at most `mostSteps` steps from tick to tick. */
export function axisOf(values: readonly number[], mostSteps: number): Axis {
  const [least, most] = extent(values);
  const margin = (most - least) * 0.04 || Math.abs(least) / 2 || 1;
  const [low, high] = [least - margin, most + margin];
  const rough = (high - low) / mostSteps;
  const unit = 10 ** exponentOf(rough);
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const reach = Math.max(-low, high);
  const labelOf = (value: number): string => {
    // These digits tell neighbours apart, and any more would show rounding errors.
    const rounded = Number(value.toPrecision(exponentOf(reach) - exponentOf(rough) + 2));
    return reach < LARGE || rounded === 0 ? String(rounded) : rounded.toExponential();
  };
  return {
    ticks: Array.from({ length: mostSteps + 1 }, (_, n) => (first + n) * step)
      .filter((value) => Number.isFinite(value) && value <= high)
      .map((value) => ({ value, label: labelOf(value) })),
    fractionOf: (value) => (value - low) / (high - low),
  };
}
