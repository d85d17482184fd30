import { shapeOf } from "@ein/compiler/internal";
import { build, type Expr, freeVariables } from "@ein/core";
import type { Caller } from "../diagnostics/caller.js";
import { inferSize } from "../sizes/infer.js";
import { equateBranches, requireRegular } from "../sizes/regular.js";
import { requireElement } from "../values/elements.js";
import type { Flat } from "../values/flatten.js";
import { StagedVec } from "../values/staged-vec.js";
import { type Axis, indexed } from "./indices.js";
import { withScope } from "./scope.js";
import { indexVariable } from "./variables.js";

/** Traces `array(f, sizes)` as one comprehension for each index, the first outermost. */
export function traceArray(caller: Caller, f: unknown, sizes: unknown): StagedVec {
  const { axes, element } = indexed(caller, f, sizes, "size");
  const from = (at: number): StagedVec =>
    comprehend(caller, axes[at], () => {
      if (at === axes.length - 1) return element();
      const inner = from(at + 1);
      return { layout: inner.layout, leaves: inner.leaves(caller) };
    });
  return from(0);
}

/** A vector of `count` elements, for library code. `count` is known not to be negative. */
export function tabulate(
  caller: Caller,
  count: Expr,
  element: (index: Expr) => Flat,
  name?: string,
): StagedVec {
  const index = indexVariable(name);
  return comprehend(caller, { index, given: count }, () => element(index));
}

function comprehend(caller: Caller, { index, given }: Axis, element: () => Flat): StagedVec {
  const { layout, leaves } = withScope(caller, { "array index": [index] }, element);
  requireElement(caller, layout);
  const count = requireRegular(caller, index, given ?? inferSize(caller, index, "size"));
  const declare = (size: Expr): Expr | null => {
    const shared = equateBranches(caller, size, (variable) => variable === index);
    return freeVariables(shared).has(index) ? null : shared;
  };
  const shapes = leaves.map((leaf) => shapeOf(leaf).map(declare));
  const node = build.array({ count, shapes, body: build.lambda([index], leaves) });
  return new StagedVec({ kind: "vec", element: layout }, build.outputs(node));
}
