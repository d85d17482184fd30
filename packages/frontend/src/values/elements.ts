import { LIMITS, LimitError } from "@ein/core";
import { typeError } from "../diagnostics/arguments.js";
import { type Caller, message } from "../diagnostics/caller.js";
import { type Layout, leafTypes } from "./layout.js";

/** Refuses a type that cannot be the element of an array with `axes` more axes. */
export function requireElement(caller: Caller, layout: Layout, axes = 1): void {
  const types = leafTypes(layout);
  if (types.length === 0) {
    const cause = "the elements of a vector are records with no fields";
    throw typeError(caller, "empty-record", cause, "Give them at least one scalar or vector.");
  }
  const rank = types.reduce((most, type) => Math.max(most, type.rank), 0) + axes;
  if (rank > LIMITS.rank) {
    const cause = `an array of ${rank} axes is past the limit of ${LIMITS.rank}`;
    throw new LimitError("too-many-axes", message(caller, cause, "Merge some axes into one."));
  }
}
