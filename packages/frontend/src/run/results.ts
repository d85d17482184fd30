import type { Layout } from "../values/layout.js";
import { assemble } from "../values/records.js";

/** Arranges computed leaves as tuples and plain objects. A vector of records is a record of arrays. */
export function toResult(layout: Layout, leaves: readonly unknown[]): unknown {
  let part = layout;
  while (part.kind === "vec") part = part.element;
  return part.kind === "scalar" ? leaves[0] : toResults([layout], leaves)[0];
}

/** `toResult` for several values whose leaves follow one another. */
export function toResults(layouts: readonly Layout[], leaves: readonly unknown[]): unknown[] {
  let next = 0;
  const visit = (layout: Layout): unknown => {
    if (layout.kind === "scalar") return leaves[next++];
    if (layout.kind === "vec") return visit(layout.element);
    return assemble(layout, layout.fields.map(visit));
  };
  return layouts.map(visit);
}
