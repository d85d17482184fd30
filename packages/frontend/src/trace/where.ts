import { build } from "@ein/core";
import type { Caller } from "../diagnostics/caller.js";
import { conform, conformScalar, layoutOf } from "../values/flatten.js";
import { unflatten } from "../values/unflatten.js";

/** Selects between two values of one type, leaf by leaf. */
export function traceWhere(caller: Caller, condition: unknown, a: unknown, b: unknown): unknown {
  const test = conformScalar(caller, "the condition of where", condition, "bool");
  const layout = layoutOf(caller, "the first branch of where", a, b);
  const whenTrue = conform(caller, "the first branch of where", a, layout);
  const whenFalse = conform(caller, "the second branch of where", b, layout);
  const leaves = whenTrue.map((leaf, at) => build.select(test, leaf, whenFalse[at]));
  return unflatten(layout, leaves);
}
