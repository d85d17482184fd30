/** The functions of `Math` on staged numbers. */
import type { Operand, Scalar, UnaryMethod } from "../staging/frontend.js";
import { absolute, extreme, power, rounded, toSingle, unaryPlus } from "./arithmetic.js";
import { leadingZeros, wrappingProduct } from "./bits.js";
import { floatOf } from "./facts.js";

/** A function of one or more numbers, at least one of them staged. */
type Formula = (...operands: Operand[]) => Operand;

/** Past this, 1 is lost beside x², so the inverse hyperbolic functions are log 2x. */
const HUGE = 2 ** 28;

/** The odd function that is `f` on positive numbers. It keeps ±0 and NaN. */
function odd(x: Scalar, f: (size: Scalar) => Scalar): Scalar {
  return x.eq(0).where(x, f(x.abs()).mul(x.sign()));
}

/** A result within one rounding of a whole number is taken as it, so powers of ten are exact. */
function log10(x: Scalar): Scalar {
  const estimate = x.log().mul(Math.LOG10E);
  const whole = estimate.round();
  const error = estimate.sub(whole).abs();
  return error.le(whole.abs().mul(Number.EPSILON)).where(whole, estimate);
}

/** One step of Newton's method mends the error from rounding the exponent ⅓. */
function cubeRoot(x: Scalar): Scalar {
  const root = x.pow(1 / 3);
  const step = root.sub(x.div(root.mul(root))).div(3);
  return x.isFinite().where(root.sub(step), x);
}

function asinh(x: Scalar): Scalar {
  const square = x.mul(x);
  const small = x.add(square.div(square.add(1).sqrt().add(1))).log1p();
  return x.gt(HUGE).where(x.log().add(Math.LN2), small);
}

function acosh(x: Scalar): Scalar {
  const excess = x.sub(1);
  const small = excess.add(excess.mul(x.add(1)).sqrt()).log1p();
  return x.gt(HUGE).where(x.log().add(Math.LN2), x.lt(1).where(NaN, small));
}

function atanh(x: Scalar): Scalar {
  const result = x.mul(2).div(x.neg().add(1)).log1p().mul(0.5);
  return x.gt(1).where(NaN, result);
}

/** Scaling by a power of two is exact, and keeps the squares from overflowing or vanishing. */
function hypot(...operands: Operand[]): Scalar {
  const sizes = operands.map((x) => floatOf(x).abs());
  const largest = sizes.reduce((a, b) => a.max(b));
  const scale = largest.gt(2 ** 500).where(2 ** -600, largest.lt(2 ** -500).where(2 ** 600, 1));
  const squares = sizes.map((x) => x.mul(scale)).map((x) => x.mul(x));
  const root = squares.reduce((a, b) => a.add(b)).sqrt();
  const isInfinite = sizes.map((x) => x.eq(Infinity)).reduce((a, b) => a.or(b));
  return isInfinite.where(Infinity, root.div(scale));
}

function extremeOf(op: "min" | "max"): Formula {
  return (first, ...others) =>
    others.reduce<Operand>(
      (a, b) =>
        typeof a === "number" && typeof b === "number" ? Math[op](a, b) : extreme(op, a, b),
      typeof first === "number" ? first : unaryPlus(first),
    );
}

/** A function that ignores all but its first argument, which may then be a plain number. */
function unary(f: (x: Scalar) => Scalar): Formula {
  return (x) => f(typeof x === "number" ? floatOf(x) : x);
}

// biome-ignore format: one family to a line
const ON_FLOATS = [
  "sign", "sqrt", "exp", "expm1", "log", "log1p", "log2",
  "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh",
] as const satisfies UnaryMethod[];

const ROUNDINGS = ["floor", "ceil", "round", "trunc"] as const;

/** The staged form of each function. */
export const MATHS: readonly (readonly [unknown, Formula])[] = [
  ...ON_FLOATS.map((name) => [Math[name], unary((x) => x.float()[name]())] as const),
  ...ROUNDINGS.map((name) => [Math[name], unary((x) => rounded(name, x))] as const),
  [Math.abs, unary(absolute)],
  [Math.fround, unary(toSingle)],
  [Math.clz32, unary(leadingZeros)],
  [Math.log10, unary((x) => log10(x.float()))],
  [Math.cbrt, unary((x) => odd(x.float(), cubeRoot))],
  [Math.asinh, unary((x) => odd(x.float(), asinh))],
  [Math.acosh, unary((x) => acosh(x.float()))],
  [Math.atanh, unary((x) => odd(x.float(), atanh))],
  [Math.pow, (x, y = NaN) => power(x, y)],
  [Math.atan2, (y, x = NaN) => floatOf(y).atan2(floatOf(x))],
  [Math.imul, (x, y = 0) => wrappingProduct(x, y)],
  [Math.hypot, hypot],
  [Math.min, extremeOf("min")],
  [Math.max, extremeOf("max")],
];
