/** Constructors that work out each node's type and freeze it. `verifyProgram` checks the operands. */
import type { Tensor } from "../tensor.js";
import type { DType, Scalar, ValueType } from "../types.js";
import type * as ir from "./nodes.js";
import { PROGRAM_VERSION } from "./nodes.js";
import { SCALAR_OPS, type ScalarOp } from "./scalar-ops.js";

type Parts<N extends ir.Producer> = Omit<N, "kind" | "types">;

const { freeze } = Object;

const internedTypes: Record<DType, ValueType[]> = { f64: [], f32: [], i32: [], i64: [], bool: [] };

/** The one object for this type, so that the types of built nodes compare with `===`. */
export function type(dtype: DType, rank = 0): ValueType {
  internedTypes[dtype][rank] ??= freeze({ dtype, rank });
  return internedTypes[dtype][rank];
}

const typeOf = (expr: ir.Expr): ValueType => expr.type;
const vectorTypeOf = (expr: ir.Expr): ValueType => type(expr.type.dtype, expr.type.rank + 1);

/** A scalar. `value` is already exact in `dtype`. */
export function constant(dtype: DType, value: Scalar): ir.Constant {
  return freeze({ kind: "constant", type: type(dtype), value });
}

/** An array held by the program. The data is not copied. */
export function literal(tensor: Tensor): ir.Literal {
  return freeze({ kind: "literal", type: type(tensor.dtype, tensor.shape.length), tensor });
}

/** A new variable, distinct from every other. */
export function variable(name: string, { dtype, rank }: ValueType): ir.Variable {
  return freeze({ kind: "variable", type: type(dtype, rank), name });
}

/** A scalar operation. */
export function operation(op: ScalarOp, ...args: ir.Expr[]): ir.Operation {
  const dtype = SCALAR_OPS[op].result ?? args[0].type.dtype;
  return freeze({ kind: "operation", type: type(dtype), op, args });
}

/** A choice between two values. */
export function select(condition: ir.Expr, whenTrue: ir.Expr, whenFalse: ir.Expr): ir.Select {
  return freeze({ kind: "select", type: whenTrue.type, condition, whenTrue, whenFalse });
}

/** A read along the first axis. */
export function get(array: ir.Expr, index: ir.Expr): ir.Get {
  return freeze({ kind: "get", type: type(array.type.dtype, array.type.rank - 1), array, index });
}

/** The size of an axis. */
export function size(array: ir.Expr, axis: number): ir.Size {
  return freeze({ kind: "size", type: type("i32"), array, axis });
}

/** A copy with one element replaced. */
export function update(array: ir.Expr, indices: readonly ir.Expr[], value: ir.Expr): ir.Update {
  return freeze({ kind: "update", type: array.type, array, indices, value });
}

/** The sorting permutation of a vector. */
export function argsort(vector: ir.Expr): ir.Argsort {
  return freeze({ kind: "argsort", type: type("i32", 1), vector });
}

/** A size that is checked at run time. */
export function check(rule: ir.SizeRule, sizes: readonly ir.Expr[], site: ir.CheckSite): ir.Check {
  return freeze({ kind: "check", type: type("i32"), rule, sizes, site });
}

/** One value of a producer. */
export function output(producer: ir.Producer, position: number): ir.Output {
  return freeze({ kind: "output", type: producer.types[position], producer, position });
}

/** All the values of a producer. */
export function outputs(producer: ir.Producer): ir.Output[] {
  return producer.types.map((_, position) => output(producer, position));
}

/** The inside of a loop. */
export function lambda(params: readonly ir.Variable[], results: readonly ir.Expr[]): ir.Lambda {
  return freeze({ params, results });
}

/** A comprehension over one index. */
export function array({ count, body, shapes }: Parts<ir.Comprehension>): ir.Comprehension {
  return freeze({ kind: "array", types: body.results.map(vectorTypeOf), count, body, shapes });
}

/** Built-in reductions over one index. */
export function aggregate({ count, ops, body }: Parts<ir.Aggregate>): ir.Aggregate {
  const types = body.results.map((element, position) =>
    ops[position] === "argmin" || ops[position] === "argmax" ? type("i32") : element.type,
  );
  return freeze({ kind: "aggregate", types, count, ops, body });
}

/** A counted loop with state. */
export function fold({ count, inits, body, shapes }: Parts<ir.Fold>): ir.Fold {
  return freeze({ kind: "fold", types: inits.map(typeOf), count, inits, body, shapes });
}

/** A conditional loop with state. */
export function whileLoop({ inits, body, shapes }: Parts<ir.While>): ir.While {
  return freeze({ kind: "while", types: inits.map(typeOf), inits, body, shapes });
}

/** A reduction by the user's operator. */
export function reduce({ count, inits, body, combine, shapes }: Parts<ir.Reduce>): ir.Reduce {
  return freeze({ kind: "reduce", types: inits.map(typeOf), count, inits, body, combine, shapes });
}

/** A running reduction. */
export function scan({ count, inits, body, combine }: Parts<ir.Scan>): ir.Scan {
  return freeze({ kind: "scan", types: inits.map(vectorTypeOf), count, inits, body, combine });
}

/** Writes at computed positions. */
export function scatter({ count, inits, body, combine }: Parts<ir.Scatter>): ir.Scatter {
  return freeze({ kind: "scatter", types: inits.map(typeOf), count, inits, body, combine });
}

/** A call of a JavaScript function. */
export function call({ host, args, anchors }: Parts<ir.Call>): ir.Call {
  const types = host.resultTypes.map(({ dtype, rank }) => type(dtype, rank));
  return freeze({ kind: "call", types, host, args, anchors });
}

/** A whole program. */
export function program(
  params: readonly ir.Variable[],
  results: readonly ir.Expr[],
  checks: readonly ir.Expr[] = [],
): ir.Program {
  return freeze({ version: PROGRAM_VERSION, params, checks, results });
}
