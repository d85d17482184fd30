import type { Expr, Variable } from "@ein/core";
import { requireCallback, typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { counted } from "../diagnostics/describe.js";
import { type Callback, parameterNames } from "../diagnostics/parameters.js";
import { explicitCount, explicitSize } from "../sizes/explicit.js";
import { type Flat, flatten } from "../values/flatten.js";
import { StagedScalar } from "../values/staged-scalar.js";
import { indexVariable } from "./variables.js";

/** One index of `array` or of a reduction, and its size if the user gave one. */
export interface Axis {
  readonly index: Variable;
  readonly given: Expr | undefined;
}

/** A callback over one or more indices, ready to trace. */
export interface Indexed {
  readonly axes: readonly Axis[];
  /** Runs the callback. Every index must be in scope. */
  element(): Flat;
}

/** Reads the arguments of `array(f, size)` or `sum(f, count)`. */
export function indexed(
  caller: Caller,
  f: unknown,
  sizes: unknown,
  noun: "size" | "count",
): Indexed {
  requireCallback(caller, f, `${caller.name}((i) => …, ${noun})`);
  const names = parameterNames(f);
  const read = noun === "size" ? explicitSize : explicitCount;
  const axes = sizeList(caller, f, sizes, noun).map((size, at): Axis => {
    const index = indexVariable(names[at], at);
    return { index, given: size === undefined ? undefined : read(caller, index, size) };
  });
  const element = (): Flat => {
    const result = f(...axes.map(({ index }) => new StagedScalar(index)));
    return flatten(caller, "the result of the callback", result);
  };
  return { axes, element };
}

/** One entry for each index. A callback with no parameters takes as many indices as there are sizes. */
function sizeList(caller: Caller, f: Callback, sizes: unknown, noun: string): unknown[] {
  if (sizes === undefined) return Array.from({ length: Math.max(f.length, 1) });
  const list = Array.isArray(sizes) ? Array.from(sizes) : [sizes];
  if (list.length > 0 && (f.length === 0 || f.length === list.length)) return list;
  const indices = counted(Math.max(f.length, 1), "index", "indices");
  const cause = `${caller.name} has ${indices}, but got ${counted(list.length, noun)}`;
  const fix = `Pass a list with one ${noun} for each index, and undefined for one to infer.`;
  throw typeError(caller, "argument-count", cause, fix);
}
