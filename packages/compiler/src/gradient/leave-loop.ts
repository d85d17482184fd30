/** Moves the contributions of a loop's body to the scope around it. */

import type { Expr } from "@ein/core";
import type { Contribution, Contributions } from "./contributions.js";
import { type Binder, withTables } from "./tables.js";

const partsOf = ({ value, path, binders }: Contribution): Expr[] => [
  value,
  ...path,
  ...binders.map(({ count }) => count),
];

/** The contribution with its expressions taken from the front of `exprs`. */
function withParts(part: Contribution, exprs: Expr[]): Contribution {
  const [value, ...path] = exprs.splice(0, 1 + part.path.length);
  return {
    ...part,
    value,
    path,
    binders: part.binders.map(({ index }) => ({ index, count: exprs.shift() as Expr })),
  };
}

/** The contribution with `change` applied to all of its expressions. */
export function mapParts(
  part: Contribution,
  change: (exprs: readonly Expr[]) => Expr[],
): Contribution {
  return withParts(part, change(partsOf(part)));
}

/** Passes what the body of a loop contributes to the outside, once for each value of its index. */
export function leave(binder: Binder, inner: Contributions, out: Contributions): void {
  const all = inner.entries().flatMap(([target, parts]) => parts.map((part) => ({ target, part })));
  const bound = all.flatMap(({ part }) => part.binders.map(({ index }) => index));
  const exprs = withTables(
    binder,
    all.flatMap(({ part }) => partsOf(part)),
    bound,
  );
  for (const { target, part } of all) {
    const stored = withParts(part, exprs);
    out.add(target, { ...stored, binders: [binder, ...stored.binders] });
  }
}
