import type { Expr } from "@ein/core";
import { fieldPath, type Layout, leafTypes } from "./layout.js";
import { assemble } from "./records.js";
import { StagedScalar } from "./staged-scalar.js";
import { type Origin, StagedVec } from "./staged-vec.js";

/** Rebuilds the scalar, vector, tuple, object or class instance that has these leaves. */
export function unflatten(layout: Layout, leaves: readonly Expr[], origin?: Origin): unknown {
  let next = 0;
  const visit = (part: Layout, from: Origin | undefined): unknown => {
    if (part.kind === "scalar") return new StagedScalar(leaves[next++]);
    if (part.kind === "vec") {
      const start = next;
      next += leafTypes(part).length;
      return new StagedVec(part, leaves.slice(start, next), from);
    }
    const fields = part.fields.map((field, at) =>
      visit(field, from && { name: fieldPath(from.name, part, at), axis: from.axis }),
    );
    const whole = assemble(part, fields);
    // The constructor does not run: it could take anything, and the fields are already made.
    return part.kind === "record" && part.prototype
      ? Object.setPrototypeOf(whole, part.prototype)
      : whole;
  };
  return visit(layout, origin);
}
