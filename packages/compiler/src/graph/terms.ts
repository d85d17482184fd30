/** Shorthands for the expressions that passes build and look for. */
import {
  type AggregateOp,
  build,
  type Comprehension,
  type DeclaredShape,
  type DType,
  type Expr,
  freeVariables,
  type Lambda,
  type Node,
  type ScalarOp,
  type Variable,
  zeroOf,
} from "@ein/core";
import { shapeOf } from "./shapes.js";

/** An Int constant. */
export const int = (value: number): Expr => build.constant("i32", value);

/** The constant zero of a dtype. */
export const zero = (dtype: DType): Expr => build.constant(dtype, zeroOf(dtype));

/** A new Int variable. */
export const newIndex = (name: string): Variable => build.variable(name, build.type("i32"));

/** The value of a constant as a number. */
export function constantOf(expr: Expr): number | undefined {
  return expr.kind === "constant" ? Number(expr.value) : undefined;
}

/** Whether `variable` is free in `node`. */
export function dependsOn(node: Node, variable: Variable): boolean {
  return freeVariables(node).has(variable);
}

/** The one result of a built-in reduction. */
export function aggregateOf(op: AggregateOp, count: Expr, body: Lambda): Expr {
  return build.output(build.aggregate({ count, ops: [op], body }), 0);
}

/** The one result of a fold with one accumulator, which keeps its `shape`. */
export function foldOf(count: Expr, init: Expr, body: Lambda, shape: DeclaredShape = []): Expr {
  return build.output(build.fold({ count, inits: [init], body, shapes: [shape] }), 0);
}

/** The operands joined by `op`, from the left. */
export function join(op: ScalarOp, operands: readonly Expr[]): Expr {
  return operands.reduce((left, right) => build.operation(op, left, right));
}

/** The lambda that reads one element of each array. */
export function readEach(index: Variable, arrays: readonly Expr[]): Lambda {
  return build.lambda(
    [index],
    arrays.map((array) => build.get(array, index)),
  );
}

/** Whether an aggregate gives a position. */
export const isSearch = (op: AggregateOp): boolean => op === "argmin" || op === "argmax";

/** A comprehension whose elements have shapes that do not depend on `index`. */
export function comprehension(index: Variable, count: Expr, elements: readonly Expr[]): Expr[] {
  const body = build.lambda([index], elements);
  return build.outputs(build.array({ count, body, shapes: elements.map(shapeOf) }));
}

/** An array of this shape whose element is `element(indices)`. */
export function generate(shape: readonly Expr[], element: (indices: Expr[]) => Expr): Expr {
  const indices = shape.map(() => newIndex("i"));
  return indices.reduceRight(
    (inner: Expr, index, axis) => comprehension(index, shape[axis], [inner])[0],
    element(indices),
  );
}

/** `array[i][j]…` */
export function read(array: Expr, indices: readonly Expr[]): Expr {
  return indices.reduce((outer: Expr, index) => build.get(outer, index), array);
}

/** The inverse of `read`: the array under a chain of `get`s, and their indices. */
export function accessOf(expr: Expr): { array: Expr; indices: Expr[] } {
  const indices: Expr[] = [];
  let array = expr;
  for (; array.kind === "get"; array = array.array) indices.unshift(array.index);
  return { array, indices };
}

/** The comprehension that `expr` is a result of. */
export function comprehensionOf(expr: Expr): Comprehension | undefined {
  return expr.kind === "output" && expr.producer.kind === "array" ? expr.producer : undefined;
}

/** The one comprehension that gives all the elements of `outer`: its next axis. */
export function innerComprehension(outer: Comprehension): Comprehension | undefined {
  const [inner, ...others] = outer.body.results.map(comprehensionOf);
  return others.every((other) => other === inner) ? inner : undefined;
}

/** `outer` and the comprehensions of its further axes, as far as each depends on the last. */
export function nestOf(outer: Comprehension): Comprehension[] {
  const inner = innerComprehension(outer);
  return inner && dependsOn(inner, outer.body.params[0]) ? [outer, ...nestOf(inner)] : [outer];
}

/** `array` with `change` applied to each of its scalars. */
export function mapElements(array: Expr, change: (element: Expr) => Expr): Expr {
  return generate(shapeOf(array), (indices) => change(read(array, indices)));
}

/** The position that a read at `index` finds in an axis of this size. */
export function clamp(index: Expr, size: Expr): Expr {
  const last = build.operation("add", size, int(-1));
  return build.operation("max", build.operation("min", index, last), int(0));
}

/** Whether each of `indices` is inside its axis. */
export function isInside(indices: readonly Expr[], shape: readonly Expr[]): Expr {
  const tests = indices.flatMap((index, axis) => [
    build.operation("ge", index, int(0)),
    build.operation("lt", index, shape[axis]),
  ]);
  return join("and", tests);
}
