import type { Lambda } from "../ir/nodes.js";
import type { Context, Frame } from "./frame.js";
import type { Cell } from "./values.js";

/** Puts `cells` in `slots`. */
export function bind(frame: Frame, slots: readonly number[], cells: readonly Cell[]): void {
  for (let position = 0; position < slots.length; position++) {
    frame.slots[slots[position]] = cells[position];
  }
}

/** A lambda as a function from its arguments to its results. */
export function compileLambda(
  lambda: Lambda,
  { slotOf, stepOf }: Context,
): (frame: Frame, args: readonly Cell[]) => Cell[] {
  const params = lambda.params.map(slotOf);
  const results = lambda.results.map(slotOf);
  const step = stepOf(lambda);
  return (frame, args) => {
    bind(frame, params, args);
    step(frame);
    return frame.cells(results);
  };
}
