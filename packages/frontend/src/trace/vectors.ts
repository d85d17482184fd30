/** The vector functions that are library code over comprehensions. */
import { int } from "@ein/compiler/internal";
import { build, type Expr } from "@ein/core";
import { requireCallback, requireCount, typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { typeName } from "../diagnostics/describe.js";
import { conform, conformScalar, type Flat, flatten } from "../values/flatten.js";
import { plainLayout } from "../values/layout.js";
import { StagedScalar } from "../values/staged-scalar.js";
import { requireVec, StagedVec } from "../values/staged-vec.js";
import { tabulate } from "./comprehension.js";
import { elementAt, readElement } from "./indexing.js";
import { callbackNames } from "./variables.js";

const operation = build.operation;

/** Traces `vector.map(f)`. */
export function traceMap(caller: Caller, vector: StagedVec, f: unknown): StagedVec {
  const usage = "v.map((x, i) => …)";
  requireCallback(caller, f, usage);
  const [, indexName] = callbackNames(caller, f, 2, usage);
  const element = (index: Expr): Flat => {
    const x = readElement(caller, vector, index);
    // A function of exactly one parameter, such as a `jit` function, may refuse a second argument.
    const result = f.length === 1 ? f(x) : f(x, new StagedScalar(index));
    return flatten(caller, "the result of the callback", result);
  };
  return tabulate(caller, vector.count(caller), element, indexName);
}

/** Traces `vector.slice(start, end)`. */
export function traceSlice(
  caller: Caller,
  vector: StagedVec,
  start: unknown,
  end: unknown,
): StagedVec {
  const size = vector.count(caller);
  const last = end === undefined ? size : position(caller, "the end", end, size);
  if (start === undefined || start === 0) {
    return tabulate(caller, last, (index) => elementAt(caller, vector, index));
  }
  const first = position(caller, "the start", start, size);
  const count = operation("max", operation("sub", last, first), int(0));
  return tabulate(caller, count, (i) => elementAt(caller, vector, operation("add", i, first)));
}

/** A bound of a slice, between 0 and `size`. A negative one counts from the end. */
function position(caller: Caller, what: string, bound: unknown, size: Expr): Expr {
  const limited =
    typeof bound === "number" ? Math.min(Math.max(bound, -(2 ** 31)), 2 ** 31 - 1) : bound;
  const given = conformScalar(caller, what, limited, "i32");
  const fromStart = operation("min", given, size);
  const fromEnd = operation("max", operation("add", size, given), int(0));
  if (given.kind === "constant") return Number(given.value) < 0 ? fromEnd : fromStart;
  return build.select(operation("lt", given, int(0)), fromEnd, fromStart);
}

/** Traces `concat(...vectors)`. */
export function traceConcat(caller: Caller, vectors: readonly unknown[]): StagedVec {
  requireCount(caller, vectors.length, 1, Infinity);
  const [head] = vectors;
  requireVec(caller, "argument 1 of concat", head);
  const layout = { kind: "vec", element: head.element } as const;
  const parts = vectors.map(
    (vector, at) =>
      new StagedVec(layout, conform(caller, `argument ${at + 1} of concat`, vector, layout)),
  );
  const ends = [head.count(caller)];
  for (const [at, part] of parts.slice(1).entries()) {
    ends.push(operation("add", ends[at], part.count(caller)));
  }
  // Halving keeps the selects shallow however many vectors there are.
  const pick = (index: Expr, from: number, to: number): readonly Expr[] => {
    if (to - from === 1) {
      const offset = from === 0 ? index : operation("sub", index, ends[from - 1]);
      return elementAt(caller, parts[from], offset).leaves;
    }
    const middle = (from + to) >> 1;
    const isEarlier = operation("lt", index, ends[middle - 1]);
    const later = pick(index, middle, to);
    return pick(index, from, middle).map((leaf, at) => build.select(isEarlier, leaf, later[at]));
  };
  return tabulate(caller, ends[parts.length - 1], (index) => ({
    layout: head.element,
    leaves: pick(index, 0, parts.length),
  }));
}

/** Traces `vector.argsort()`. */
export function traceArgsort(caller: Caller, vector: StagedVec): StagedVec {
  if (vector.element.kind !== "scalar") {
    const cause = `${caller.name} orders scalars, but got ${typeName(vector.layout)}`;
    const fix = "Order by a key: v.map(key).argsort().map((i) => v.get(i)).";
    throw typeError(caller, "type-mismatch", cause, fix);
  }
  const order = build.argsort(vector.leaves(caller)[0]);
  return new StagedVec({ kind: "vec", element: plainLayout("i32") }, [order]);
}

/** Traces `vector.sort()`. */
export function traceSort(caller: Caller, vector: StagedVec): StagedVec {
  const [order] = traceArgsort(caller, vector).leaves(caller);
  return tabulate(caller, vector.count(caller), (index) =>
    elementAt(caller, vector, build.get(order, index)),
  );
}
