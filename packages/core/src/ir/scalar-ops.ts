import { DTYPES, type DType, type Scalar } from "../types.js";
import { floatFloorDiv, floatMod, int32, int64, saturate32, saturate64 } from "./arithmetic.js";

/** Computes an operation on operands of one dtype. A unary operation ignores `y`. */
export type Meaning = (x: Scalar, y: Scalar) => Scalar;

/** What one scalar operation takes, gives and means. */
export interface ScalarOpInfo {
  readonly arity: 1 | 2;
  /** The dtype of the result, where it is not that of the operands. */
  readonly result?: DType;
  /** The meaning for each dtype that the operands may have. */
  readonly meanings: Readonly<Partial<Record<DType, Meaning>>>;
}

type On<T> = (x: T, y: T) => T;
type Meanings = ScalarOpInfo["meanings"];

/** Each meaning is only ever called with the JavaScript type of its own dtype. */
const meaning = <T extends Scalar>(f: (x: T, y: T) => Scalar): Meaning => f as unknown as Meaning;

function floats(f: On<number>): Meanings {
  return { f64: meaning(f), f32: meaning<number>((x, y) => Math.fround(f(x, y))) };
}

function integers(small: On<number>, large: On<bigint>): Meanings {
  return {
    i32: meaning<number>((x, y) => small(x, y) | 0),
    i64: meaning<bigint>((x, y) => BigInt.asIntN(64, large(x, y))),
  };
}

function numbers(f: On<number>, large: On<bigint>, small: On<number> = f): Meanings {
  return { ...floats(f), ...integers(small, large) };
}

function each(dtypes: readonly DType[], f: Meaning): Meanings {
  return Object.fromEntries(dtypes.map((dtype) => [dtype, f]));
}

const NUMERIC: readonly DType[] = ["f64", "f32", "i32", "i64"];

const unary = (meanings: Meanings, result?: DType): ScalarOpInfo => ({
  arity: 1,
  meanings,
  result,
});
const binary = (meanings: Meanings): ScalarOpInfo => ({ arity: 2, meanings });
const comparison = (dtypes: readonly DType[], f: Meaning): ScalarOpInfo => ({
  arity: 2,
  meanings: each(dtypes, f),
  result: "bool",
});

// biome-ignore format: one operation to a line
const table = {
  add: binary(numbers((x, y) => x + y, (x, y) => x + y)),
  sub: binary(numbers((x, y) => x - y, (x, y) => x - y)),
  mul: binary(numbers((x, y) => x * y, (x, y) => x * y, Math.imul)),
  div: binary(floats((x, y) => x / y)),
  neg: unary(numbers((x) => -x, (x) => -x)),
  abs: unary(numbers(Math.abs, (x) => (x < 0n ? -x : x))),
  min: binary(numbers(Math.min, int64.min)),
  max: binary(numbers(Math.max, int64.max)),
  sign: unary(numbers(Math.sign, (x) => BigInt(Math.sign(Number(x))))),
  pow: binary(numbers((x, y) => x ** y, int64.pow, int32.pow)),
  mod: binary(numbers(floatMod, int64.mod, int32.mod)),
  rem: binary(numbers((x, y) => x % y, int64.rem)),
  floorDiv: binary(numbers(floatFloorDiv, int64.floorDiv, int32.floorDiv)),

  lt: comparison(NUMERIC, (x, y) => x < y),
  le: comparison(NUMERIC, (x, y) => x <= y),
  gt: comparison(NUMERIC, (x, y) => x > y),
  ge: comparison(NUMERIC, (x, y) => x >= y),
  eq: comparison(DTYPES, (x, y) => x === y),
  ne: comparison(DTYPES, (x, y) => x !== y),
  and: binary({ bool: (x, y) => x && y }),
  or: binary({ bool: (x, y) => x || y }),
  not: unary({ bool: (x) => !x }),

  bitAnd: binary(integers((x, y) => x & y, (x, y) => x & y)),
  bitOr: binary(integers((x, y) => x | y, (x, y) => x | y)),
  bitXor: binary(integers((x, y) => x ^ y, (x, y) => x ^ y)),
  shl: binary(integers((x, y) => x << y, (x, y) => x << (y & 63n))),
  shr: binary(integers((x, y) => x >> y, (x, y) => x >> (y & 63n))),
  ushr: binary(integers((x, y) => x >>> y, (x, y) => BigInt.asUintN(64, x) >> (y & 63n))),

  sqrt: unary(floats(Math.sqrt)),
  exp: unary(floats(Math.exp)),
  expm1: unary(floats(Math.expm1)),
  log: unary(floats(Math.log)),
  log1p: unary(floats(Math.log1p)),
  log2: unary(floats(Math.log2)),
  sin: unary(floats(Math.sin)),
  cos: unary(floats(Math.cos)),
  tan: unary(floats(Math.tan)),
  asin: unary(floats(Math.asin)),
  acos: unary(floats(Math.acos)),
  atan: unary(floats(Math.atan)),
  atan2: binary(floats(Math.atan2)),
  sinh: unary(floats(Math.sinh)),
  cosh: unary(floats(Math.cosh)),
  tanh: unary(floats(Math.tanh)),
  floor: unary(floats(Math.floor)),
  ceil: unary(floats(Math.ceil)),
  round: unary(floats(Math.round)),
  trunc: unary(floats(Math.trunc)),
  isNaN: unary(each(["f64", "f32"], Number.isNaN), "bool"),
  isFinite: unary(each(["f64", "f32"], Number.isFinite), "bool"),

  // The compiler removes these two, so that no backend built on it sees them.
  stopGradient: unary(floats((x) => x)),
  // A product in which a zero on the left wins over NaN and ∞. It has the derivative of a product.
  mulOrZero: binary(floats((x, y) => (x === 0 ? 0 : x * y))),

  toF64: unary(each(DTYPES, Number), "f64"),
  // An Int64 is rounded to a Float first, as JavaScript does.
  toF32: unary(each(DTYPES, (x) => Math.fround(Number(x))), "f32"),
  toI32: unary({ ...each(DTYPES, (x) => saturate32(Number(x))), i64: meaning(int64.low32) }, "i32"),
  toI64: unary({ ...each(DTYPES, BigInt), ...each(["f64", "f32"], meaning(saturate64)) }, "i64"),
};

/** The name of a scalar operation. */
export type ScalarOp = keyof typeof table;

/** The operations that exist for the sake of differentiation. */
export type GradientOp = "stopGradient" | "mulOrZero";

/** Every scalar operation. The operands of each share one dtype, and none of them traps. */
export const SCALAR_OPS: Readonly<Record<ScalarOp, ScalarOpInfo>> = table;
