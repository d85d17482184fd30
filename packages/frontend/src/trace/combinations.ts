/** The loops that take the user's operator: `reduce`, `scan` and `scatter`. */
import { readEach, shapeOf, stableShapes } from "@ein/compiler/internal";
import { build, type Lambda } from "@ein/core";
import { requireCallback, typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { typeName } from "../diagnostics/describe.js";
import { agree } from "../sizes/checks.js";
import { declareShapes } from "../sizes/infer.js";
import { conform } from "../values/flatten.js";
import { type Layout, vecLayout } from "../values/layout.js";
import { requireVec, type StagedVec } from "../values/staged-vec.js";
import { unflatten } from "../values/unflatten.js";
import { elementAfter } from "./indexing.js";
import { withScope } from "./scope.js";
import { callbackNames, indexVariable, placeholder } from "./variables.js";

/** The lambda `(...left, ...right) => combined` of an operator on values of type `layout`. */
function traceOperator(caller: Caller, op: unknown, layout: Layout, usage: string): Lambda {
  requireCallback(caller, op, usage);
  const names = callbackNames(caller, op, 2, usage);
  // Both sides have the same keys, so destructured ones need names to tell them apart.
  const left = placeholder(layout, names[0] ?? "x", "x");
  const right = placeholder(layout, names[1] ?? "y", "y");
  const params = [...left.variables, ...right.variables];
  const results = withScope(caller, { accumulator: params }, () =>
    conform(caller, "the result of the operator", op(left.value(), right.value()), layout),
  );
  return build.lambda(params, results);
}

/** Traces `vector.reduce(init, op)`. */
export function traceReduce(
  caller: Caller,
  vector: StagedVec,
  init: unknown,
  op: unknown,
): unknown {
  const combine = traceOperator(caller, op, vector.element, "v.reduce(init, (x, y) => …)");
  const inits = conform(caller, "the initial value", init, vector.element);
  const body = readEach(indexVariable(), vector.leaves(caller));
  // A right operand is an element or a combination, so it too has one shape if the operator keeps it.
  const { params, results } = combine;
  const both = stableShapes(params, [...inits, ...body.results], [...results, ...results]);
  declareShapes(params, both);
  const shapes = both.slice(0, inits.length);
  const node = build.reduce({ count: vector.count(caller), inits, body, combine, shapes });
  return unflatten(vector.element, build.outputs(node));
}

/** Traces `vector.scan(init, op)`. */
export function traceScan(caller: Caller, vector: StagedVec, init: unknown, op: unknown): unknown {
  const combine = traceOperator(caller, op, vector.element, "v.scan(init, (x, y) => …)");
  const inits = conform(caller, "the initial value", init, vector.element);
  const body = readEach(indexVariable(), vector.leaves(caller));
  declareShapes(combine.params, [...inits, ...body.results].map(shapeOf));
  const node = build.scan({ count: vector.count(caller), inits, body, combine });
  return unflatten(vector.layout, build.outputs(node));
}

/** Traces `scatter(dest, indices, values, op)`. */
export function traceScatter(
  caller: Caller,
  dest: unknown,
  indices: unknown,
  values: unknown,
  op: unknown,
): unknown {
  requireVec(caller, "the destination", dest);
  requireVec(caller, "the indices", indices);
  requireVec(caller, "the values", values);
  const element = elementAfter(caller, dest, indexCount(caller, indices));
  const sources = conform(caller, "the values", values, vecLayout(element));
  const count = agree(
    caller,
    [indices, values].map((vector) => ({ size: vector.count(caller), source: vector.source })),
    "the list of writes",
    "Pass one value for each index.",
  );
  const body = readEach(indexVariable(), [...indices.leaves(caller), ...sources]);
  const usage = "scatter(dest, indices, values, (old, value) => …)";
  const combine = op === undefined ? null : traceOperator(caller, op, element, usage);
  if (combine) {
    const shapes = sources.map((source) => shapeOf(source).slice(1));
    declareShapes(combine.params, [...shapes, ...shapes]);
  }
  const node = build.scatter({ count, inits: dest.leaves(caller), body, combine });
  return unflatten(dest.layout, build.outputs(node), dest.origin);
}

/** How many axes each of `indices` addresses: one for an Int, or one for each Int of a tuple. */
function indexCount(caller: Caller, { element, layout }: StagedVec): number {
  const parts = element.kind === "tuple" ? element.fields : [element];
  if (parts.every((part) => part.kind === "scalar" && part.dtype === "i32")) return parts.length;
  const cause = `the indices must be a Vec of Ints or of tuples of Ints, but are ${typeName(layout)}`;
  const fix = "Wrap an Int32Array, or convert: indices.map((x) => x.int()).";
  throw typeError(caller, "type-mismatch", cause, fix);
}
