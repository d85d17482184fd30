/**
 * The maths functions in f64, from arithmetic. Those of jax-js have single precision whatever the
 * dtype. Each reduces its argument and sums a Taylor series, and is within 4 ulp.
 */
import { type C, type Helpers, residual, twoProduct, twoSum, type X } from "./exact-arithmetic.js";

/** ln 2. The first part has 32 bits, so that its product with an exponent is exact. */
const LN2 = [0.6931471803691238, 1.9082149292705877e-10];

/** π / 2. All but the last part have at most 23 bits, so that products below 2³⁰ are exact. */
const HALF_PI = [
  1.570796251296997, 7.549789415861596e-8, 5.390302529957765e-15, 3.2820031633724233e-22,
  3.7950107727212256e-29,
];

/** Past this, the reduction of an angle is not exact. */
const LARGEST_ANGLE = 2 ** 30;

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

function series(c: C, x: X, count: number, coefficient: (n: number) => number): X {
  let total = c("mul", x, coefficient(count - 1));
  for (let n = count - 2; n > 0; n--) total = c("mul", c("add", total, coefficient(n)), x);
  return c("add", total, coefficient(0));
}

const nearest = (c: C, x: X): X => c("floor", c("add", x, 0.5));
const clamp = (c: C, x: X, most: number): X => c("min", c("max", x, -most), most);

/** `x` times 2 to a whole power, even one that is out of range by itself. */
function scaled(h: Helpers, c: C, x: X, exponent: X): X {
  const sixteenths = c("floor", c("mul", exponent, 1 / 16));
  let half = c(h.powerOfTwo, sixteenths);
  for (let i = 0; i < 3; i++) half = c("mul", half, half);
  const rest = c(h.powerOfTwo, c("sub", exponent, c("mul", sixteenths, 16)));
  return c("mul", c("mul", c("mul", x, half), rest), half);
}

/** `k` and `p`, where the exponential of `x + low` is `2ᵏ (1 + p)`. */
function splitExp(c: C, x: X, low?: X): [X, X] {
  const bounded = clamp(c, x, 760);
  const k = nearest(c, c("mul", bounded, Math.LOG2E));
  const tail = c("mul", k, LN2[1]);
  const r = c("sub", c("sub", bounded, c("mul", k, LN2[0])), low ? c("sub", tail, low) : tail);
  const higher = series(c, r, 12, (n) => 1 / factorial(n + 2));
  return [k, c("add", r, c("mul", c("mul", r, r), higher))];
}

function exp(h: Helpers, c: C, x: X, low?: X): X {
  const [k, p] = splitExp(c, x, low);
  return scaled(h, c, c("add", p, 1), k);
}

function expm1(h: Helpers, c: C, x: X): X {
  const [k, p] = splitExp(c, x);
  const power = c(h.powerOfTwo, clamp(c, k, 60));
  const near = c("add", c("mul", power, p), c("sub", power, 1));
  const all = c("select", c("gt", k, 60), scaled(h, c, c("add", p, 1), k), near);
  return c("select", c("eq", x, 0), x, all);
}

function tanh(h: Helpers, c: C, x: X): X {
  const [k, p] = splitExp(c, c("mul", clamp(c, x, 20), 2));
  const power = c(h.powerOfTwo, k);
  const grown = c("add", c("mul", power, p), c("sub", power, 1));
  return c("select", c("eq", x, 0), x, c("mul", grown, c(h.reciprocal, c("add", grown, 2))));
}

/** `k`, and two parts of `ln m`, where a positive and finite `x` is `2ᵏ m` with `m` near 1. */
function splitLog(h: Helpers, c: C, x: X): [X, X, X] {
  // Its sixteenth root is within the range of float32.
  const root = [1, 2, 3, 4].reduce((term) => c("sqrt", term), c(h.stopGradient, x));
  const k = nearest(c, c("mul", c(h.roughLog, root), 16 * Math.LOG2E));
  const f = c("sub", scaled(h, c, x, c("neg", k)), 1);
  // ln(1 + f) = 2 atanh(s), where s = f / (2 + f).
  const [under, lost] = twoSum(c, f, 2);
  const inverse = c(h.reciprocal, under);
  const s = c("mul", f, inverse);
  const low = c("mul", c("sub", residual(c, f, s, under), c("mul", s, lost)), inverse);
  const square = c("mul", s, s);
  const higher = c(
    "mul",
    c("mul", s, square),
    series(c, square, 11, (n) => 2 / (2 * n + 3)),
  );
  const first = c("mul", c(h.stopGradient, low), c("add", c("mul", square, 2), 2));
  return [k, c("mul", s, 2), c("add", higher, first)];
}

/** Computes a logarithm where `x` is positive and finite, and fills in the rest. */
function logarithm(c: C, x: X, ordinary: (x: X) => X): X {
  const isOrdinary = c("and", c("gt", x, 0), c("lt", x, Infinity));
  const special = c("select", c("eq", x, 0), -Infinity, c("select", c("lt", x, 0), Number.NaN, x));
  return c("select", isOrdinary, ordinary(c("select", isOrdinary, x, 1)), special);
}

/** `ln x` as a rounded value and what the rounding lost. */
function longLog(h: Helpers, c: C, x: X): [X, X] {
  const [k, high, low] = splitLog(h, c, x);
  const [sum, lost] = twoSum(c, c("mul", k, LN2[0]), high);
  return twoSum(c, sum, c("add", c("add", lost, low), c("mul", k, LN2[1])));
}

function log2(h: Helpers, c: C, x: X): X {
  const [k, high, low] = splitLog(h, c, x);
  return c("add", k, c("mul", c("add", high, low), Math.LOG2E));
}

function pow(h: Helpers, c: C, x: X, y: X): X {
  const isWhole = (z: X): X => c("eq", c("floor", z), z);
  const base = c("abs", x);
  const isOrdinary = c("and", c("gt", base, 0), c("lt", base, Infinity));
  const [high, low] = longLog(h, c, c("select", isOrdinary, base, 1));
  const bounded = clamp(c, y, 2 ** 70);
  const [product, lost] = twoProduct(c, high, bounded);
  const fix = c(h.stopGradient, c("add", lost, c("mul", low, bounded)));
  const found = exp(h, c, product, clamp(c, fix, 1e-9));
  // A whole power of a whole number is exact.
  const isExact = c(
    "and",
    c("and", isWhole(x), isWhole(y)),
    c("and", c("gt", y, 0), c("lt", found, 2 ** 50)),
  );
  const rounding = c("select", isExact, c("sub", nearest(c, found), found), 0);
  const edge = c("select", c("eq", c("eq", base, 0), c("gt", y, 0)), 0, Infinity);
  const size = c("select", isOrdinary, c("add", found, c(h.stopGradient, rounding)), edge);

  const isOdd = c("and", isWhole(y), c("not", isWhole(c("mul", y, 0.5))));
  const isNegative = c("or", c("lt", x, 0), c("lt", c(h.reciprocal, x), 0));
  const signed = c("select", c("and", isNegative, isOdd), c("neg", size), size);
  const isUndefined = [
    c("and", c("and", isOrdinary, isNegative), c("not", isWhole(y))),
    c("and", c("eq", base, 1), c("not", c("isFinite", y))),
    c("or", c("isNaN", x), c("isNaN", y)),
  ].reduce((a, b) => c("or", a, b));
  // An ordinary base gives 1 by itself, and so keeps its slope.
  const isOne = c("and", c("eq", y, 0), c("not", isOrdinary));
  return c("select", isOne, 1, c("select", isUndefined, Number.NaN, signed));
}

/** The sine of `x` plus 0 or 1 quarter turns: the sine of what is left after whole half turns. */
function sine(h: Helpers, c: C, x: X, quarters: 0 | 1): X {
  const halves = c("floor", c("add", c("mul", x, 1 / Math.PI), (1 + quarters) / 2));
  const k = c("sub", c("add", halves, halves), quarters);
  const r = HALF_PI.reduce((rest, part) => c("sub", rest, c("mul", k, part)), x);
  const square = c("mul", r, r);
  const value = c(
    "mul",
    r,
    series(c, square, 11, (n) => (-1) ** n / factorial(2 * n + 1)),
  );
  const parity = c("sub", c("mul", c("floor", c("mul", halves, 0.5)), 4), c("add", halves, halves));
  const signed = c("mul", value, c("add", parity, 1));
  const size = c("abs", x);
  const isBeyond = c(h.doubt, c("and", c("gt", size, LARGEST_ANGLE), c("lt", size, Infinity)));
  const known = c("select", isBeyond, Number.NaN, signed);
  return quarters === 0 ? c("select", c("eq", x, 0), x, known) : known;
}

function atan(h: Helpers, c: C, x: X): X {
  const sign = c("select", c("lt", x, 0), -1, 1);
  const size = c("min", c("mul", x, sign), 1e100);
  const [isLarge, isSmall] = [c("gt", size, 1 + Math.SQRT2), c("lt", size, Math.SQRT2 - 1)];
  const pick = (small: X | number, middle: X | number, large: X | number): X =>
    c("select", isSmall, small, c("select", isLarge, large, middle));
  const over = pick(size, c("sub", size, 1), -1);
  const t = c("mul", over, c(h.reciprocal, pick(1, c("add", size, 1), size)));
  const rest = c(
    "mul",
    t,
    series(c, c("mul", t, t), 21, (n) => (-1) ** n / (2 * n + 1)),
  );
  return c("mul", c("add", pick(-0, Math.PI / 4, Math.PI / 2), rest), sign);
}

/** The functions from which the compiler's recipes make the others. */
export const DOUBLE_MATHS: Readonly<Record<string, (h: Helpers, c: C, x: X, y: X) => X>> = {
  exp: (h, c, x) => exp(h, c, x),
  log: (h, c, x) => logarithm(c, x, (z) => longLog(h, c, z)[0]),
  log2: (h, c, x) => logarithm(c, x, (z) => log2(h, c, z)),
  sin: (h, c, x) => sine(h, c, x, 0),
  cos: (h, c, x) => sine(h, c, x, 1),
  expm1,
  tanh,
  pow,
  atan,
};
