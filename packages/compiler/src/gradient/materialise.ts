import { build, type DType, type Expr, type Lambda } from "@ein/core";
import { freshLambda, substitute } from "../graph/substitute.js";
import {
  clamp,
  dependsOn,
  foldOf,
  generate,
  int,
  join,
  newIndex,
  read,
  zero,
} from "../graph/terms.js";
import { type Contribution, sumOver } from "./contributions.js";
import { gatherAt, type Stride, stridesOf } from "./invert-reads.js";
import type { SizeEqualities } from "./size-equalities.js";
import { type Binder, dependentNodes, isHeavy } from "./tables.js";

const operation = build.operation;

/** The type and the sizes of the value that a derivative is for. */
export interface Layout {
  readonly dtype: DType;
  readonly shape: readonly Expr[];
}

/**
 * The sum of some contributions as one value. Those that cover their axes become one comprehension,
 * and the others are added into it in place, so the cost is that of the reads that they stand for.
 */
export function materialise(
  layout: Layout,
  parts: readonly Contribution[],
  sizes: SizeEqualities,
): Expr {
  const { dtype, shape } = layout;
  if (shape.length === 0) {
    return parts.length === 0
      ? zero(dtype)
      : join(
          "add",
          parts.map(({ binders, value }) => sumOver(binders, value)),
        );
  }
  const isWhole = ({ binders, path }: Contribution): boolean => binders.length + path.length === 0;
  const wholes = parts.filter(isWhole).map(({ value }) => value);
  const dense: ((positions: readonly Expr[]) => Expr)[] = [];
  const sparse: [Contribution, Stride[]][] = [];
  for (const part of parts.filter((part) => !isWhole(part)).map((part) => ofScalars(part, shape))) {
    const strides = canReorder(part) ? stridesOf(part, shape, sizes, wholes.length > 0) : [];
    if (strides.length < shape.length) sparse.push([part, strides]);
    else
      dense.push((positions) => gatherAt(part.value, strides, positions, unsolved(part, strides)));
  }
  const start =
    wholes.length === 1 && dense.length === 0
      ? wholes[0]
      : generate(shape, (positions) => {
          const terms = [
            ...wholes.map((array) => read(array, positions)),
            ...dense.map((f) => f(positions)),
          ];
          return terms.length === 0 ? zero(dtype) : join("add", terms);
        });
  return sparse.reduce((array, [part, strides]) => addInto(array, layout, part, strides), start);
}

/** The same contribution, with a binder for each axis of its value. */
function ofScalars(part: Contribution, shape: readonly Expr[]): Contribution {
  const extra = shape.slice(part.path.length).map((count) => ({ index: newIndex("i"), count }));
  const indices = extra.map(({ index }) => index);
  return {
    ...part,
    binders: [...part.binders, ...extra],
    path: [...part.path, ...indices],
    value: read(part.value, indices),
  };
}

/** Whether its loops may be nested in another order at no more than a constant cost. */
function canReorder({ binders, path, value }: Contribution): boolean {
  const indices = binders.map(({ index }) => index);
  const isJagged = binders.some(({ count }) => indices.some((index) => dependsOn(count, index)));
  return !isJagged && !dependentNodes([value, ...path], indices).some(isHeavy);
}

const unsolved = ({ binders }: Contribution, strides: readonly Stride[]): Binder[] =>
  binders.filter((binder) => !strides.some((stride) => stride.binder === binder));

/** Adds a contribution whose first axes are gathered, a row at a time. */
function addInto(
  array: Expr,
  { dtype, shape }: Layout,
  part: Contribution,
  strides: readonly Stride[],
): Expr {
  const rank = shape.length - strides.length;
  const rowShape = shape.slice(rank);
  const indices = part.path.slice(0, rank).map((index, axis) => clamp(index, shape[axis]));
  const isReordered = canReorder(part);
  const others = unsolved(part, strides);
  const moves = ({ index }: Binder): boolean =>
    indices.some((position) => dependsOn(position, index));
  const last = others.findLastIndex(moves);
  const outer = isReordered ? others.filter(moves) : others.slice(0, last + 1);
  const summed = others.filter((binder) => !outer.includes(binder));
  const row = generate(rowShape, (positions) => gatherAt(part.value, strides, positions, summed));
  const plus = (x: Expr, y: Expr): Expr =>
    generate(rowShape, (positions) => operation("add", read(x, positions), read(y, positions)));
  if (outer.length === 0) return build.update(array, indices, plus(read(array, indices), row));

  const scatter = (target: Expr, count: Expr, body: Lambda): Expr => {
    const sides = ["old", "new"].map((name) =>
      build.variable(name, build.type(dtype, rowShape.length)),
    );
    const sum = generate(
      rowShape.map((_, axis) => build.size(sides[0], axis)),
      (positions) => operation("add", read(sides[0], positions), read(sides[1], positions)),
    );
    return build.output(
      build.scatter({ count, inits: [target], body, combine: build.lambda(sides, [sum]) }),
      0,
    );
  };
  if (isReordered) return scatter(array, ...flattened(outer, [...indices, row]));

  // Loops whose counts depend on each other stay nested as they were.
  const nest = (target: Expr, [{ index, count }, ...rest]: readonly Binder[]): Expr => {
    if (rest.length === 0) return scatter(target, count, freshLambda([index], [...indices, row]));
    const state = build.variable("gradient", target.type);
    return foldOf(count, target, freshLambda([index, state], [nest(state, rest)]), shape);
  };
  return nest(array, outer);
}

/** The count and the body of one loop that stands for a nest. */
function flattened(binders: readonly Binder[], results: readonly Expr[]): [Expr, Lambda] {
  const step = newIndex("step");
  const counts = binders.map(({ count }) =>
    binders.length > 1 ? operation("max", count, int(0)) : count,
  );
  const values: Expr[] = [];
  let rest: Expr = step;
  for (let at = binders.length - 1; at >= 0; at--) {
    values.unshift(at === 0 ? rest : operation("mod", rest, counts[at]));
    rest = operation("floorDiv", rest, counts[at]);
  }
  const indices = binders.map(({ index }) => index);
  return [join("mul", counts), build.lambda([step], substitute(results, indices, values))];
}
