/** The methods of JavaScript's arrays, on vectors. */
import { isNatural } from "../numbers/arithmetic.js";
import { withFacts } from "../numbers/facts.js";
import { lengthOf, requireNumber, toInt } from "../numbers/indices.js";
import { and, not, or, type Truth, truthy } from "../numbers/logic.js";
import { areEqual, operate } from "../numbers/operators.js";
import { between, SIZES } from "../numbers/range.js";
import { inside, isScalar } from "../staging/context.js";
import { refusal } from "../staging/errors.js";
import { type Callback, ein, type Scalar, type Vector } from "../staging/frontend.js";
import { elementAt, read } from "../values/access.js";
import { convert, convertVector, toResult } from "../values/convert.js";
import { elementShape, itemShape, join, type Shape, shapeOf } from "../values/shape.js";
import { isArray } from "../values/tuples.js";
import { apply } from "./apply.js";
import { foldOver, overIndices } from "./callbacks.js";

/** A method, with its receiver first. */
type Method = (vector: Vector, ...args: unknown[]) => unknown;

/** A position as an Int, where a negative one counts from the end. */
function position(vector: Vector, name: string, given: unknown): Scalar {
  const index = requireNumber(name, "an index", given);
  const int = toInt(index);
  if (isNatural([index])) return int;
  return int.lt(0).where(int.add(vector.size()), int);
}

/** The callback of a frontend loop that gives `f` what `map` would. */
function visiting(
  vector: Vector,
  f: unknown,
  finish: (x: unknown, i: Scalar) => unknown,
): Callback {
  return (i: unknown): unknown =>
    inside("loop", undefined, () => {
      const [element, index] = elementAt(vector, i);
      return finish(apply(f, undefined, [element, index, vector]), index);
    });
}

function findIndex(vector: Vector, f: unknown): Scalar {
  const size = vector.size();
  const candidate = visiting(vector, f, (found, i) => {
    const isFound = truthy(found);
    return typeof isFound === "boolean" ? (isFound ? i : size) : isFound.where(i, size);
  });
  const first = ein.minOf(candidate, size) as Scalar;
  return withFacts(first.lt(size).where(first, -1), { range: between(-1, SIZES.hi) });
}

function reduce(vector: Vector, f: unknown, inits: unknown[], isBackwards: boolean): unknown {
  const size = lengthOf(vector);
  const skipped = inits.length === 0 ? 1 : 0;
  const place = (step: unknown): unknown =>
    isBackwards ? operate("-", operate("-", size, 1), step) : step;
  const init = skipped ? read(vector, place(0)) : inits[0];
  return foldOver(init, skipped ? operate("-", size, 1) : size, "(i, acc) =>", (step, acc) => {
    const index = place(skipped ? operate("+", step, 1) : step);
    return apply(f, undefined, [acc, read(vector, index), index, vector]);
  });
}

/** The type that holds the elements of every one of `arrays`. */
export function commonElement(arrays: readonly unknown[]): Shape {
  const shapes = arrays.map((array) => itemShape(shapeOf(array)) ?? shapeOf(array));
  return shapes.reduce((a, b) => join(a, b, "an element"));
}

/** Joins arrays end to end. Any other value is one element. */
export function concatenate(...parts: unknown[]): Vector {
  const arrays = parts.map((part) => (isArray(part) ? part : [part]));
  const element = commonElement(arrays);
  const [first, ...others] = arrays.map((array) => convertVector(array, element));
  return first.concat(...others);
}

function notFrom(name: string, start: unknown): void {
  if (start === undefined) return;
  const cause = `${name} on a staged array takes no position to start from`;
  throw refusal("cannot-stage", name, cause, "Search v.slice(start).");
}

const isNotNumber = (x: unknown): Truth => (isScalar(x) ? not(areEqual(x, x)) : Number.isNaN(x));

const map: Method = (vector, f) =>
  ein.array(
    visiting(vector, f, (x) => toResult(x)),
    vector.size(),
  );

const some: Method = (vector, f) => ein.any(visiting(vector, f, truthy), vector.size());

/** The methods that have a staged form. */
export const ARRAY_METHODS: Readonly<Record<string, Method>> = {
  at: (vector, index) => read(vector, position(vector, "at", index)),
  map,
  // These give arrays, which `for … of` takes as it would their iterators.
  keys: (vector) => map(vector, (_: unknown, i: unknown) => i),
  values: (vector) => vector,
  entries: (vector) => map(vector, (x: unknown, i: unknown) => [i, x]),
  some,
  every: (vector, f) => ein.all(visiting(vector, f, truthy), vector.size()),
  findIndex,
  indexOf(vector, value, start) {
    notFrom("indexOf", start);
    return findIndex(vector, (x: unknown) => areEqual(x, value));
  },
  includes(vector, value, start) {
    notFrom("includes", start);
    const matches = (x: unknown): Truth =>
      or(areEqual(x, value), and(isNotNumber(value), isNotNumber(x)));
    return some(vector, matches);
  },
  forEach(vector, f) {
    some(vector, (...args: unknown[]) => void apply(f, undefined, args));
  },
  reduce: (vector, f, ...inits) => reduce(vector, f, inits, false),
  reduceRight: (vector, f, ...inits) => reduce(vector, f, inits, true),
  slice(vector, ...bounds) {
    const [start, end] = bounds.map((bound) =>
      isScalar(bound) ? toInt(bound) : bound === undefined ? bound : Math.trunc(Number(bound)) || 0,
    );
    return vector.slice(start, end);
  },
  concat: concatenate,
  with(vector, index, value) {
    const element = join(elementShape(vector), shapeOf(value), "an element");
    const replacement = convert(value, element);
    return convertVector(vector, element).with(position(vector, "with", index), replacement);
  },
  toReversed(vector) {
    const size = lengthOf(vector);
    const last = operate("-", size, 1);
    const element = (i: unknown): unknown => read(vector, operate("-", last, i));
    return ein.array(...overIndices("toReversed", [element, size]));
  },
};
