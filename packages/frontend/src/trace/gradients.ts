import { differentiate, mapElements } from "@ein/compiler/internal";
import { build, type Expr, isFloat } from "@ein/core";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { counted, describe } from "../diagnostics/describe.js";
import type { Callback } from "../diagnostics/parameters.js";
import { type Flat, flatten, placeIn } from "../values/flatten.js";
import { leafPaths } from "../values/layout.js";
import { unflatten } from "../values/unflatten.js";

/** Calls `f`, and gives its result and its gradient by the argument at each of `positions`. */
export function traceGradient(
  caller: Caller,
  f: Callback,
  positions: readonly number[],
  args: readonly unknown[],
): [value: unknown, gradients: unknown[]] {
  const inputs = new Map(positions.map((position) => [position, marked(caller, args, position)]));
  const returned = f(
    ...args.map((arg, position) => {
      const input = inputs.get(position);
      return input ? unflatten(input.layout, input.leaves) : arg;
    }),
  );
  const result = flatten(caller, "the result of the function", returned);
  if (result.layout.kind !== "scalar" || !isFloat(result.layout.dtype)) {
    const cause = `${caller.name} needs a function that gives one Float or Float32, but it gave ${describe(returned)}`;
    const fix = "Reduce the result to one float, for example with sum.";
    throw typeError(caller, "gradient-of-non-scalar", cause, fix);
  }
  const all = [...inputs.values()].flatMap(({ leaves }) => leaves);
  const { value, gradients } = differentiate(result.leaves[0], all);
  const gradientOf = ({ layout, leaves }: Flat): unknown =>
    unflatten(
      layout,
      leaves.map((leaf) => gradients[all.indexOf(leaf)]),
    );
  return [
    unflatten(result.layout, [value]),
    positions.map((at) => gradientOf(inputs.get(at) as Flat)),
  ];
}

/**
 * An argument whose leaves are new nodes with the same values. The function's other uses of those
 * values, which it may have captured, then stay constants.
 */
function marked(caller: Caller, args: readonly unknown[], position: number): Flat {
  if (position >= args.length) {
    const cause = `argnums is ${position}, but the function got ${counted(args.length, "argument")}`;
    throw typeError(caller, "argument-count", cause, "Pass that argument. Positions count from 0.");
  }
  const what = `argument ${position + 1}`;
  const { layout, leaves } = flatten(caller, what, args[position]);
  const discrete = leaves.findIndex(({ type }) => !isFloat(type.dtype));
  if (discrete >= 0) {
    const place = placeIn(what, leafPaths(layout, "")[discrete]);
    const cause = `${place} holds integers or Bools, which have no derivative`;
    const fix =
      "Convert it with x.float(), or pass it as another argument and choose with { argnums }.";
    throw typeError(caller, "gradient-by-integer", cause, fix);
  }
  const always = build.constant("bool", true);
  return { layout, leaves: leaves.map((leaf) => build.select(always, leaf, leaf)) };
}

/** The same value, which differentiation takes to be a constant. */
export function traceStop(caller: Caller, value: unknown): unknown {
  const { layout, leaves } = flatten(caller, "the argument of stopGradient", value);
  const stop = (element: Expr): Expr => build.operation("stopGradient", element);
  return unflatten(
    layout,
    leaves.map((leaf) => (isFloat(leaf.type.dtype) ? mapElements(leaf, stop) : leaf)),
  );
}
