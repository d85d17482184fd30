/**
 * `pow` for `f64`, as exp(y·log |x|). That product may be as large as 745, and its absolute error
 * becomes the result's relative error, so the logarithm is carried to 2^−63 as a sum of two floats.
 * Products are made exact by cutting their factors short, which needs no fused multiply-add.
 */
import type { Operand } from "../loops/nodes.js";
import type { Arithmetic } from "./arithmetic.js";
import { EXP_RANGE, EXPM1, LN2_PARTS, scale } from "./exponential.js";
import { splitExponent } from "./logarithm.js";

/** A number held as a sum, with the larger part first. */
type Pair = readonly [Operand, Operand];

/** 2/3 cut to 8 bits, and the rest of it. */
const TWO_THIRDS: readonly [number, number] = [171 / 256, -1 / 768];

/** 2·atanh s ≈ 2s + ⅔s³ + s⁵·P(s²) for |s| ≤ 0.1716. Minimax, with relative error 2^−66.3. */
const ATANH_TAIL: readonly number[] = [
  0.4000000000000225, 0.28571428570102125, 0.2222222251948961, 0.18181784403273654,
  0.15386755741075256, 0.13256853143754896, 0.13196014363745512,
];

/** Past this, y·log x is out of range for every x but 1. */
const LARGEST_EXPONENT = 2 ** 70;

/** `x` cut to its leading `count` bits. */
function leading(m: Arithmetic, x: Operand, count: number): Operand {
  return m.cast(m.op("bitAnd", m.cast(x), -1n << BigInt(53 - count)));
}

/** The exact sum, if `large` is 0 or has the larger exponent. */
function exactSum(m: Arithmetic, large: Operand, small: Operand): Pair {
  const sum = m.add(large, small);
  return [sum, m.add(m.sub(large, sum), small)];
}

/**
 * log x, whose larger part has 26 bits. With x = 2ᵏ·(1 + f) and s the leading 15 bits of
 * f / (2 + f), log(1 + f) = 2·atanh s + 2·atanh d, where d = (f − 2s − s·f) / (2 + f − s·f) is tiny.
 */
function extendedLog(m: Arithmetic, x: Operand): Pair {
  const [k, u] = splitExponent(m, x);
  const [f, divisor] = [m.sub(u, 1), m.add(u, 1)];
  const s = leading(m, m.div(f, divisor), 15);
  const twice = m.add(s, s);
  const fHigh = leading(m, f, 26);
  const residue = m.sub(m.sub(m.sub(f, twice), m.mul(s, fHigh)), m.mul(s, m.sub(f, fHigh)));
  const d = m.div(residue, m.sub(divisor, m.mul(s, f)));

  const square = m.mul(s, s);
  const cube = m.mul(square, s);
  const series = m.mulAdd(square, m.polynomial(square, ATANH_TAIL), TWO_THIRDS[1]);
  const tail = m.mulAdd(cube, series, m.mul(d, m.mulAdd(m.mul(d, d), 2 / 3, 2)));

  const [partial, firstLoss] = exactSum(m, m.mul(k, LN2_PARTS.f64[0]), twice);
  const [head, secondLoss] = exactSum(m, partial, m.mul(cube, TWO_THIRDS[0]));
  const rest = m.add(tail, m.mulAdd(k, LN2_PARTS.f64[1], m.add(firstLoss, secondLoss)));
  const high = leading(m, m.add(head, rest), 26);
  return [high, m.add(m.sub(head, high), rest)];
}

/** The exponential of a sum, with under ½ ulp of error before its last rounding. */
function extendedExp(m: Arithmetic, [high, low]: Pair): Operand {
  const clamped = m.clamp(high, ...EXP_RANGE.f64);
  const [k, field] = m.nearest(clamped, Math.LOG2E, 2 * m.format.bias);
  const [r, lost] = exactSum(
    m,
    m.mulAdd(k, -LN2_PARTS.f64[0], clamped),
    // `low` is this large only where `high` was clamped.
    m.mulAdd(k, -LN2_PARTS.f64[1], m.clamp(low, -(2 ** -10), 2 ** -10)),
  );
  const series = m.add(r, m.mulAdd(m.mul(r, r), m.polynomial(r, EXPM1.f64), lost));
  return scale(m, m.add(series, 1), field);
}

/** xʸ. Where x or y is infinite or NaN it goes to the platform. */
export function pow(m: Arithmetic, x: Operand, y: Operand): Operand {
  const [logHigh, logLow] = extendedLog(m, m.op("abs", x));
  const bounded = m.clamp(y, -LARGEST_EXPONENT, LARGEST_EXPONENT);
  const yHigh = leading(m, bounded, 26);
  const low = m.mulAdd(m.sub(bounded, yHigh), logHigh, m.mul(bounded, logLow));
  const ofNonZero = extendedExp(m, [m.mul(yHigh, logHigh), low]);
  const ofZero = m.select(m.op("lt", y, 0), Infinity, m.op("toF64", m.op("eq", y, 0)));
  const size = m.select(m.op("eq", x, 0), ofZero, ofNonZero);

  const half = m.mul(y, 0.5);
  const isOdd = m.op("eq", m.op("abs", m.sub(half, m.op("trunc", half))), 0.5);
  const signed = m.withSign(size, m.select(isOdd, m.signOf(x), 0n));
  const isComplex = m.op("and", m.op("lt", x, 0), m.op("ne", m.op("trunc", y), y));
  const notFinite = m.op("ne", m.sub(x, x), m.sub(y, y));
  return m.unless(notFinite, m.select(isComplex, Number.NaN, signed), "pow", [x, y]);
}
