import { isInside, shapeOf } from "@ein/compiler/internal";
import { build, type Expr } from "@ein/core";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { counted, describe, typeName } from "../diagnostics/describe.js";
import { recordUse } from "../sizes/infer.js";
import { conform, conformScalar, type Flat } from "../values/flatten.js";
import type { Layout } from "../values/layout.js";
import { StagedScalar } from "../values/staged-scalar.js";
import { type Origin, StagedVec } from "../values/staged-vec.js";
import { unflatten } from "../values/unflatten.js";
import { tabulate } from "./comprehension.js";

const rankOf = (layout: Layout): number => (layout.kind === "vec" ? 1 + rankOf(layout.element) : 0);

const deeper = ({ name, axis }: Origin, by = 1): Origin => ({ name, axis: axis + by });

/** The type that is left of `vector` after `count` indices. */
export function elementAfter(caller: Caller, vector: StagedVec, count: number): Layout {
  let layout = vector.layout;
  for (let taken = 0; taken < count; taken++) {
    if (layout.kind !== "vec") {
      const axes = counted(taken, "axis", "axes");
      const cause = `${typeName(vector.layout)} has ${axes}, but got ${count} indices`;
      throw typeError(caller, "too-many-indices", cause, "Pass at most one index for each axis.");
    }
    layout = layout.element;
  }
  return layout;
}

/** The leaves of one element. */
export function elementAt(caller: Caller, vector: StagedVec, index: Expr): Flat {
  const leaves = vector.leaves(caller).map((leaf) => build.get(leaf, index));
  return { layout: vector.element, leaves };
}

/** One element, as the user's value. */
export function readElement(caller: Caller, vector: StagedVec, index: Expr): unknown {
  const { layout, leaves } = elementAt(caller, vector, index);
  return unflatten(layout, leaves, deeper(vector.origin));
}

/** Traces `vector.get(...keys)`, where a key is an index or ":". */
export function traceGet(caller: Caller, vector: StagedVec, keys: readonly unknown[]): unknown {
  elementAfter(caller, vector, keys.length);
  const indices = keys.map((key) =>
    key === ":" ? undefined : conformScalar(caller, "an index", key, "i32"),
  );
  const used = indices.slice(0, indices.findLastIndex((index) => index) + 1);
  const read = ({ layout, leaves }: Flat, axis: number): Flat => {
    if (axis === used.length || layout.kind !== "vec") return { layout, leaves };
    const outer = new StagedVec(layout, leaves, deeper(vector.origin, axis));
    const at = (index: Expr): Flat => read(elementAt(caller, outer, index), axis + 1);
    const index = used[axis];
    if (index) {
      recordUse(index, outer.count(caller), outer.source, "direct");
      return at(index);
    }
    const kept = tabulate(caller, outer.count(caller), at);
    return { layout: kept.layout, leaves: kept.leaves(caller) };
  };
  const { layout, leaves } = read({ layout: vector.layout, leaves: vector.leaves(caller) }, 0);
  const keepsAxes = used.includes(undefined);
  const origin = keepsAxes
    ? { name: `a slice of ${vector.origin.name}`, axis: 0 }
    : deeper(vector.origin, used.length);
  return unflatten(layout, leaves, origin);
}

/** Traces `vector.getOr(at, fallback)`. */
export function traceGetOr(
  caller: Caller,
  vector: StagedVec,
  at: unknown,
  fallback: unknown,
): unknown {
  const index = conformScalar(caller, "an index", at, "i32");
  const others = conform(caller, "the fallback", fallback, vector.element);
  const count = vector.count(caller);
  recordUse(index, count, vector.source, "guarded");
  const inRange = isInside([index], [count]);
  const { layout, leaves } = elementAt(caller, vector, index);
  const chosen = leaves.map((leaf, position) => build.select(inRange, leaf, others[position]));
  return unflatten(layout, chosen, deeper(vector.origin));
}

/** Traces `vector.with(at, value)`, where `at` is an index or a list of them. */
export function traceWith(caller: Caller, vector: StagedVec, at: unknown, value: unknown): unknown {
  const keys: unknown[] = Array.isArray(at) && at.length > 0 ? Array.from(at) : [at];
  const values = conform(
    caller,
    "the new element",
    value,
    elementAfter(caller, vector, keys.length),
  );
  const indices = keys.map((key) => conformScalar(caller, "an index", key, "i32"));
  const arrays = vector.leaves(caller);
  for (const [axis, index] of indices.entries()) {
    const source = `axis ${vector.origin.axis + axis} of ${vector.origin.name}`;
    recordUse(index, shapeOf(arrays[0])[axis], source, "guarded");
  }
  const updated = arrays.map((array, position) => build.update(array, indices, values[position]));
  return unflatten(vector.layout, updated, vector.origin);
}

/** Traces `vector.size(axis)`. */
export function traceSize(caller: Caller, vector: StagedVec, axis: unknown): StagedScalar {
  const rank = rankOf(vector.layout);
  if (typeof axis === "number" && Number.isInteger(axis) && axis >= 0 && axis < rank) {
    return new StagedScalar(shapeOf(vector.leaves(caller)[0])[axis]);
  }
  const axes = counted(rank, "axis", "axes");
  const cause = `${typeName(vector.layout)} has ${axes}, but the axis is ${describe(axis)}`;
  throw typeError(caller, "no-such-axis", cause, `Pass a plain number from 0 to ${rank - 1}.`);
}
