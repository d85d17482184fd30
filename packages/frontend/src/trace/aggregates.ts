import { aggregateOf, freshLambda, int } from "@ein/compiler/internal";
import {
  AGGREGATE_COMBINERS,
  type AggregateOp,
  build,
  type DType,
  type Expr,
  freeVariables,
  type Variable,
} from "@ein/core";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { typeName } from "../diagnostics/describe.js";
import { requireNonEmpty } from "../sizes/checks.js";
import { inferSize } from "../sizes/infer.js";
import type { Flat } from "../values/flatten.js";
import { StagedScalar } from "../values/staged-scalar.js";
import { unflatten } from "../values/unflatten.js";
import { type Indexed, indexed } from "./indices.js";
import { requireMeaning } from "./operations.js";
import { withScope } from "./scope.js";

/** An index with its count, which may depend on the indices before it. */
interface Range {
  readonly index: Variable;
  readonly count: Expr;
}

/** The scalars to reduce, and the ranges to reduce them over, outermost first. */
interface Terms extends Flat {
  readonly ranges: readonly Range[];
}

function traceTerms(caller: Caller, { axes, element }: Indexed, at = 0): Terms {
  if (at === axes.length) return { ...requireScalars(caller, element()), ranges: [] };
  const { index, given } = axes[at];
  const inner = withScope(caller, { "loop index": [index] }, () =>
    traceTerms(caller, { axes, element }, at + 1),
  );
  const count = given ?? inferSize(caller, index, "count");
  return { ...inner, ranges: [{ index, count }, ...inner.ranges] };
}

function requireScalars(caller: Caller, element: Flat): Flat {
  if (element.leaves.every((leaf) => leaf.type.rank === 0)) return element;
  const cause = `${caller.name} reduces scalars, but the callback gives ${typeName(element.layout)}`;
  const fix = `Index down to scalars: array((j) => ${caller.name}((i) => a.get(i, j))).`;
  throw typeError(caller, "type-mismatch", cause, fix);
}

function reduceOver(op: AggregateOp, ranges: readonly Range[], terms: readonly Expr[]): Expr[] {
  const ops = terms.map(() => op);
  return ranges.reduceRight(
    (results: Expr[], { index, count }) =>
      build.outputs(build.aggregate({ count, ops, body: build.lambda([index], results) })),
    [...terms],
  );
}

/** Traces `sum`, `prod`, `minOf`, `maxOf`, `all` or `any`. A record is reduced field by field. */
export function traceAggregate(
  caller: Caller,
  op: AggregateOp,
  f: unknown,
  counts: unknown,
): unknown {
  const { layout, leaves, ranges } = traceTerms(caller, indexed(caller, f, counts, "count"));
  for (const { type } of leaves) requireMeaning(caller, AGGREGATE_COMBINERS[op], type.dtype);
  return unflatten(layout, reduceOver(op, ranges, leaves));
}

/** Traces `mean` as a sum divided by the number of its terms. */
export function traceMean(caller: Caller, f: unknown, counts: unknown): unknown {
  const { layout, leaves, ranges } = traceTerms(caller, indexed(caller, f, counts, "count"));
  for (const { type } of leaves) requireMeaning(caller, "div", type.dtype);
  const means = reduceOver("sum", ranges, leaves).map((total) =>
    build.operation("div", total, countTerms(ranges, total.type.dtype)),
  );
  return unflatten(layout, means);
}

/** How many terms nested ranges have, in a float dtype, since the number may be past an Int. */
function countTerms([{ index, count }, ...inner]: readonly Range[], dtype: DType): Expr {
  const steps = build.operation(
    dtype === "f32" ? "toF32" : "toF64",
    build.operation("max", count, int(0)),
  );
  if (inner.length === 0) return steps;
  const each = countTerms(inner, dtype);
  if (!freeVariables(each).has(index)) return build.operation("mul", steps, each);
  return aggregateOf("sum", count, freshLambda([index], [each]));
}

/** Traces `argmin` or `argmax`. */
export function traceSearch(
  caller: Caller,
  op: "argmin" | "argmax",
  f: unknown,
  count: unknown,
): StagedScalar {
  const callback = indexed(caller, f, count, "count");
  if (callback.axes.length > 1) {
    const cause = `${op} takes one index, but got ${callback.axes.length}`;
    const inner = op === "argmin" ? "minOf" : "maxOf";
    const fix = `Find one position at a time: ${op}((i) => ${inner}((j) => …)).`;
    throw typeError(caller, "argument-count", cause, fix);
  }
  const { layout, leaves, ranges } = traceTerms(caller, callback);
  if (layout.kind !== "scalar") {
    const cause = `${op} compares scalars, but the callback gives ${typeName(layout)}`;
    throw typeError(caller, "type-mismatch", cause, "Return the one field to compare.");
  }
  requireMeaning(caller, AGGREGATE_COMBINERS[op], layout.dtype);
  const [{ index, count: size }] = ranges;
  const range = { index, count: requireNonEmpty(caller, index, size) };
  return new StagedScalar(reduceOver(op, [range], leaves)[0]);
}
