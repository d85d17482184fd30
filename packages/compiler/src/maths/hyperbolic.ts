/** `sinh`, `cosh` and `tanh`, by their addition formulas. */
import type { Operand } from "../loops/nodes.js";
import type { Arithmetic, Rational } from "./arithmetic.js";
import { EXPM1, NORMAL_LIMIT, reduceByLn2 } from "./exponential.js";
import type { PerFloat } from "./formats.js";

/** Past this, tanh rounds to 1. */
const TANH_CEILING = 20;

/**
 * Moves each step of k up by this much. A smaller k rounds less, and an ulp halves below each power
 * of two. So k = 0 is made to cover all the results below ¼, and k = 1 those below ½.
 */
const TANH_SHIFT = 0.083;

/**
 * tanh h ≈ (h + h³·P(h²)) / (1 + h²·Q(h²)) for |h| ≤ 0.2565. Minimax, with relative error
 * 2^−64.6 and 2^−27.1.
 */
const TANH: PerFloat<Rational> = {
  f64: {
    p: [0.12119843650947654, 0.0020188991603946956],
    q: [0.45453176984280985, 0.020196155774669017, 9.606991378326026e-5],
  },
  f32: { p: [0.06649296], q: [0.39982513] },
};

/**
 * With |x| = k·(ln 2)/2 + h, tanh h = n / (1 + e) and w = (2ᵏ − 1)/2,
 *
 *   tanh |x| = (w·(n + e) + n + w) / (w·(n + e) + e + 1 + w).
 *
 * For k = 0 that is tanh h, so small arguments need no case of their own. The order of the sums
 * matters: with the exact terms last it saves an ulp, and the result is never above 1.
 */
export function tanh(m: Arithmetic, x: Operand): Operand {
  const size = m.op("min", m.op("abs", x), TANH_CEILING);
  const [k, field] = m.nearest(m.sub(size, TANH_SHIFT), 2 * Math.LOG2E, m.format.bias - 1);
  // One part of ln 2 is enough: as its error grows with k, the slope of tanh falls faster.
  const h = m.mulAdd(k, -Math.LN2 / 2, size);
  const { p, q } = TANH[m.dtype];
  const square = m.mul(h, h);
  const n = m.oddSeries(h, square, p);
  const e = m.mul(square, m.horner(square, q));
  const w = m.sub(m.powerOfTwo(field), 0.5);
  const shared = m.mul(w, m.add(n, e));
  const above = m.add(m.add(shared, n), w);
  const below = m.add(m.add(m.add(shared, e), 1), w);
  return m.withSign(m.div(above, below), m.signOf(x));
}

/**
 * f(a + r) = f(a) + f(a)·(cosh r − 1) + f′(a)·sinh r, for |x| = a + r, a = k·ln 2 and either f. The
 * two series are the even and the odd terms of eʳ − 1. Arguments close to overflow or past it go to the
 * platform.
 */
export function sinhOrCosh(m: Arithmetic, op: "sinh" | "cosh", x: Operand): Operand {
  const { bias, fractionBits } = m.format;
  const size = m.op("abs", x);
  const [r, field] = reduceByLn2(m, size, bias - 1);
  const square = m.mul(r, r);
  const [even, odd] = m.halves(square, EXPM1[m.dtype]);
  const sinhR = m.mulAdd(m.mul(r, square), odd, r);

  // 2^(k−1) and 2^(−k−1), whose exponent fields have a constant sum.
  const up = m.powerOfTwo(field);
  const down = m.cast(m.sub(BigInt(2 * (bias - 1)) << BigInt(fractionBits), m.cast(up)));
  const [sinhA, coshA] = [m.sub(up, down), m.add(up, down)];
  const [value, slope] = op === "sinh" ? [sinhA, coshA] : [coshA, sinhA];

  const sum = m.add(value, m.mulAdd(slope, sinhR, m.mul(value, m.mul(square, even))));
  const result = op === "sinh" ? m.withSign(sum, m.signOf(x)) : sum;
  return m.unless(m.op("lt", NORMAL_LIMIT[m.dtype], size), result, op, [x]);
}
