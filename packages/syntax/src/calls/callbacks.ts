/** Adapts the user's callbacks to the frontend's loops. */
import { carrying } from "../control/state.js";
import { asIndex, toSize } from "../numbers/indices.js";
import { inside } from "../staging/context.js";
import { type Callback, ein } from "../staging/frontend.js";
import { toResult } from "../values/convert.js";
import { apply } from "./apply.js";
import { standIn } from "./stand-in.js";

/** The arguments of `array` or a reduction, for the frontend. `finish` converts each element. */
export function overIndices(
  name: string,
  [f, sizes, ...others]: readonly unknown[],
  finish: (element: unknown) => unknown = toResult,
): unknown[] {
  if (typeof f !== "function") return [f];
  const given: unknown[] = Array.isArray(sizes) ? sizes : [sizes];
  const counts = given.map((size) => toSize(name, size));
  const element = (...indices: unknown[]): unknown =>
    inside("loop", undefined, () => {
      const known = indices.map((index, axis) => asIndex(index, given[axis]));
      return finish(apply(f, undefined, known));
    });
  const callback = standIn(f as Callback, f.length, element);
  return [callback, Array.isArray(sizes) ? counts : counts[0], ...others];
}

/** A `fold` whose accumulator takes whatever type its steps need. `label` names its parameters. */
export function foldOver(
  init: unknown,
  count: unknown,
  label: Callback | string,
  step: (index: unknown, acc: unknown) => unknown,
): unknown {
  const steps = toSize("fold", count);
  return carrying(init, "the accumulator", (carrier) => {
    const next = (index: unknown, acc: unknown): unknown =>
      inside("loop", undefined, () =>
        carrier.close(step(asIndex(index, count), carrier.open(acc))),
      );
    const length = typeof label === "string" ? 2 : label.length;
    return ein.fold(carrier.init, standIn(label, length, next), steps);
  });
}
