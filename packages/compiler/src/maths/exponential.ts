/**
 * `exp` and `expm1`, and the parts that the hyperbolic functions and `pow` share with them.
 * All start from x = k·ln 2 + r, with k whole and |r| ≤ ½ ln 2, so that eˣ = 2ᵏ·eʳ.
 */
import type { Operand } from "../loops/nodes.js";
import type { Arithmetic, Rational } from "./arithmetic.js";
import type { PerFloat } from "./formats.js";

/** ln 2 in two parts. The first is short enough for its product with any k to be exact. */
export const LN2_PARTS: PerFloat<readonly [number, number]> = {
  f64: [0.6931471805601177, -1.7239444525614835e-13],
  f32: [0.69314575, 1.4286068e-6],
};

/** eʳ − 1 ≈ r + r²·P(r). Minimax, with relative error 2^−54.7 and 2^−26.1. */
export const EXPM1: PerFloat<readonly number[]> = {
  f64: [
    0.5000000000000006, 0.16666666666666588, 0.04166666666657669, 0.008333333333389526,
    0.001388888893158918, 0.00019841269719111143, 2.4801505242692714e-5, 2.7557407408040017e-6,
    2.762605092982253e-7, 2.5053830903172553e-8,
  ],
  f32: [0.49999997, 0.16666539, 0.041667756, 0.0083671035, 0.0013836366],
};

/** tanh(r/2) ≈ (r + r³·P(r²)) / (2 + r²·Q(r²)). Minimax, with relative error 2^−57.3 and 2^−30.4. */
const HALF_TANH: PerFloat<Rational> = {
  f64: {
    p: [0.027774844558934034, 6.608871436625075e-5],
    q: [0.22221635578453186, 0.001983540411010062],
  },
  f32: { p: [0.016646791], q: [0.19996013] },
};

/** Past these, eˣ rounds to 0 and to ∞. */
export const EXP_RANGE: PerFloat<readonly [number, number]> = { f64: [-746, 710], f32: [-104, 89] };

/** Up to this, both 2ᵏ and 2^(−k−1) are normal numbers. */
export const NORMAL_LIMIT: PerFloat<number> = { f64: 707, f32: 86 };

/** Below this, eˣ − 1 rounds to −1. */
const EXPM1_FLOOR = -40;

/** r, and an integer whose low bits are `k + offset`. */
export function reduceByLn2(m: Arithmetic, x: Operand, offset: number): [Operand, Operand] {
  const [k, field] = m.nearest(x, Math.LOG2E, offset);
  const [high, low] = LN2_PARTS[m.dtype];
  return [m.mulAdd(k, -low, m.mulAdd(k, -high, x)), field];
}

/**
 * x·2ᵏ, where the low bits of `field` are k + 2·bias. It takes two factors, each of them normal, so
 * that the last product alone overflows or rounds to a subnormal.
 */
export function scale(m: Arithmetic, x: Operand, field: Operand): Operand {
  const half = m.shift("ushr", field, 1);
  return m.mul(m.mul(x, m.powerOfTwo(half)), m.powerOfTwo(m.sub(field, half)));
}

/** eˣ, with no branch. */
export function exp(m: Arithmetic, x: Operand): Operand {
  const [least, greatest] = EXP_RANGE[m.dtype];
  const clamped = m.clamp(x, least, greatest);
  // A product that underflows takes a hundred cycles on some processors, and one with 0 does not.
  const unlessTiny = (value: Operand): Operand => m.op("select", m.op("lt", x, least), 0, value);
  if (m.fused) {
    const [r, field] = reduceByLn2(m, clamped, 2 * m.format.bias);
    const series = m.mulAdd(m.polynomial(r, EXPM1[m.dtype]), r, 1);
    return scale(m, unlessTiny(m.mulAdd(series, r, 1)), field);
  }
  // Unfused, a division is cheaper than the ten more operations of the polynomial.
  // With tanh(r/2) = n / d, eʳ = 2·(½ + n / (d − n)), and the 2 joins the power.
  const [r, field] = reduceByLn2(m, clamped, 2 * m.format.bias + 1);
  const { p, q } = HALF_TANH[m.dtype];
  const square = m.mul(r, r);
  const [n, d] = [m.oddSeries(r, square, p), m.horner(square, [2, ...q])];
  return scale(m, unlessTiny(m.add(m.div(n, m.sub(d, n)), 0.5)), field);
}

/** eˣ − 1 = 2ᵏ·(eʳ − 1) + (2ᵏ − 1). Arguments close to overflow or past it go to the platform. */
export function expm1(m: Arithmetic, x: Operand): Operand {
  const [r, field] = reduceByLn2(m, m.op("max", x, EXPM1_FLOOR), m.format.bias);
  const series = m.mulAdd(m.mul(r, r), m.polynomial(r, EXPM1[m.dtype]), r);
  const power = m.powerOfTwo(field);
  // The sum has the sign of x already, except for −0.
  const result = m.withSign(m.mulAdd(power, series, m.sub(power, 1)), m.signOf(x));
  return m.unless(m.op("lt", NORMAL_LIMIT[m.dtype], x), result, "expm1", [x]);
}
