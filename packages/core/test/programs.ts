/** Shorthands for writing programs by hand. */
import { expect } from "vitest";
import {
  type AggregateOp,
  build,
  type CheckSite,
  type DeclaredShape,
  type DType,
  type Expr,
  interpreter,
  type Lambda,
  type Program,
  run,
  tensor,
  type ValueType,
} from "../src/index.js";

export const { operation: op, select, size } = build;
export const INT = build.type("i32");
export const SITE: CheckSite = {
  subject: "index k",
  sources: ["axis 1 of a", "axis 0 of b"],
  location: "sum (model.ts:1:2)",
  fix: "Mend it.",
};

export const int = (value: number) => build.constant("i32", value);
export const float = (value: number) => build.constant("f64", value);
export const data = (input: ArrayLike<unknown>) => build.literal(tensor(input));
export const ints = (...values: number[]) => data(Int32Array.from(values));
export const param = (name: string, dtype: DType, rank = 0) =>
  build.variable(name, build.type(dtype, rank));
export const get = (array: Expr, ...indices: Expr[]) =>
  indices.reduce<Expr>((part, index) => build.get(part, index), array);

type Body = (...params: Expr[]) => Expr[];

const typesOf = (exprs: Expr[]) => exprs.map((expr) => expr.type);
const undeclared = (exprs: readonly Expr[]) =>
  exprs.map((expr) => new Array(expr.type.rank).fill(null));

export function lambda(types: ValueType[], body: Body): Lambda {
  const params = types.map((type, k) => build.variable(k === 0 && type === INT ? "i" : "x", type));
  return build.lambda(params, body(...params));
}

export function array(count: Expr, element: (i: Expr) => Expr, shape?: DeclaredShape): Expr {
  const body = lambda([INT], (i) => [element(i)]);
  const shapes = shape ? [shape] : undeclared(body.results);
  return build.output(build.array({ count, body, shapes }), 0);
}

export function aggregate(kind: AggregateOp, count: Expr, element: (i: Expr) => Expr): Expr {
  const body = lambda([INT], (i) => [element(i)]);
  return build.output(build.aggregate({ count, ops: [kind], body }), 0);
}

export function fold(count: Expr, inits: Expr[], step: Body, shapes = undeclared(inits)): Expr[] {
  const body = lambda([INT, ...typesOf(inits)], step);
  return build.outputs(build.fold({ count, inits, body, shapes }));
}

export function whileLoop(inits: Expr[], step: Body): Expr[] {
  const body = lambda(typesOf(inits), step);
  return build.outputs(build.whileLoop({ inits, body, shapes: undeclared(inits) }));
}

export function reduce(kind: "reduce" | "scan", vector: Expr, init: Expr, merge: Body): Expr {
  const loop = {
    count: size(vector, 0),
    inits: [init],
    body: lambda([INT], (i) => [get(vector, i)]),
    combine: lambda([init.type, init.type], merge),
    shapes: undeclared([init]),
  };
  return build.output(build[kind](loop), 0);
}

export function scatter(inits: Expr[], indices: Expr, values: Expr[], merge?: Body): Expr[] {
  const body = lambda([INT], (i) => [indices, ...values].map((vector) => get(vector, i)));
  const elements = typesOf(body.results.slice(1));
  const combine = merge ? lambda([...elements, ...elements], merge) : null;
  return build.outputs(build.scatter({ count: size(indices, 0), inits, body, combine }));
}

export function chain(length: number): Program {
  const x = param("x", "f64");
  let last: Expr = x;
  for (let step = 0; step < length; step++) last = op("add", last, x);
  return build.program([x], [last]);
}

export function matmul(): Program {
  const [a, b] = [param("a", "f64", 2), param("b", "f64", 2)];
  const inner = build.check("equal", [size(a, 1), size(b, 0)], SITE);
  const columns = size(b, 1);
  const row = (i: Expr) =>
    array(columns, (j) => aggregate("sum", inner, (k) => op("mul", get(a, i, k), get(b, k, j))));
  return build.program([a, b], [array(size(a, 0), row, [columns])], [inner]);
}

/** Every kind of node but `call`, and every awkward scalar. */
export function everyKind(): Program {
  const [v, n] = [param("v", "f64", 1), param("n", "i32")];
  const count = build.check("nonNegative", [n], SITE);
  const plus: Body = (x, y) => [op("add", x, y)];
  const results = [
    array(int(2), (i) => array(count, (j) => op("mul", i, j)), [count]),
    aggregate("argmax", size(v, 0), (i) => get(v, i)),
    ...fold(n, [v], (i, x) => [build.update(x, [i], float(-0))]),
    ...whileLoop([float(1)], (x) => [op("lt", x, float(100)), op("add", x, x)]),
    reduce("reduce", v, float(0.5), plus),
    reduce("scan", v, float(0), plus),
    ...scatter([v], ints(0, 0), [data([10, 20])], plus),
    ...scatter([v], ints(0, 0), [data([10, 20])]),
    select(build.constant("bool", true), build.argsort(v), ints()),
    data([NaN, Infinity, -Infinity, -0, 5e-324]),
    data([[true], [false]]),
    data([-(2n ** 63n)]),
    build.constant("i64", 2n ** 63n - 1n),
    build.constant("f32", Math.fround(0.1)),
  ];
  return build.program([v, n], results, [count]);
}

/** The results of a program as plain values. */
export function results(program: Program, inputs: unknown[] = [], backend = interpreter()) {
  return run(program, inputs, backend).map((v) => (typeof v === "object" ? v.toArray() : v));
}

export const evaluate = (...exprs: Expr[]) => results(build.program([], exprs));

export function expectError(
  action: () => unknown,
  errorClass: new (...args: never[]) => Error,
  code: string,
  message: string,
): void {
  let thrown: unknown;
  try {
    action();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(errorClass);
  expect(thrown).toMatchObject({ code, message: expect.stringContaining(message) });
}
