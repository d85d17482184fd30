/**
 * `sin`, `cos` and `tan`. All start from |x| = k·π/2 + r, with k whole and |r| ≤ π/4, by the method
 * of Cody and Waite. Arguments too large for it go to the platform.
 */
import type { Operand } from "../loops/nodes.js";
import type { Arithmetic, Rational } from "./arithmetic.js";
import type { PerFloat } from "./formats.js";

/** π/2 in parts. All but the last have 33 or 12 bits, so their products with k are exact. */
const HALF_PI_PARTS: PerFloat<readonly number[]> = {
  f64: [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21],
  f32: [1.5708008, -4.4535846e-6, -8.706138e-10, 6.223372e-14],
};

/** Up to this, k has at most 20 or 12 bits. */
const REDUCTION_LIMIT: PerFloat<number> = { f64: 1.6e6, f32: 6400 };

/** sin r ≈ r + r³·P(r²). Minimax, with relative error 2^−57.9 and 2^−27.8. */
const SINE: PerFloat<readonly number[]> = {
  f64: [
    -0.1666666666666663, 0.00833333333332184, -0.0001984126982935855, 2.7557313538528388e-6,
    -2.5050734392265813e-8, 1.5895433497534922e-10,
  ],
  f32: [-0.16666654, 0.008332106, -0.00019507883],
};

/** cos r ≈ 1 + r²·P(r²). Minimax, with relative error 2^−53.9 and 2^−24.6. */
const COSINE: PerFloat<readonly number[]> = {
  f64: [
    -0.4999999999999941, 0.041666666666487266, -0.0013888888870544158, 2.480157863250686e-5,
    -2.7555239717214067e-7, 2.06304772803688e-9,
  ],
  f32: [-0.49999884, 0.041655708, -0.0013590861],
};

/** tan r ≈ (r + r³·P(r²)) / (1 + r²·Q(r²)). Minimax, with relative error 2^−55.4 and 2^−25.8. */
const TANGENT: PerFloat<Rational> = {
  f64: {
    p: [-0.12828247934828135, 0.0028058078047525745, -7.482564517371072e-6],
    q: [-0.4616158126816127, 0.023344412031898215, -0.0002084321852771365],
  },
  f32: { p: [-0.09578301], q: [-0.42911685, 0.009710084] },
};

interface Quadrant {
  readonly size: Operand;
  readonly k: Operand;
  /** An integer whose low bits are k. */
  readonly bits: Operand;
}

function quadrantOf(m: Arithmetic, x: Operand): Quadrant {
  const size = m.op("abs", x);
  const [k, bits] = m.nearest(size, 2 / Math.PI);
  return { size, k, bits };
}

/** The pair as it is for even k, and exchanged for odd k. This is shorter than two selects. */
function exchangeIfOdd(m: Arithmetic, { bits }: Quadrant, pair: readonly Operand[]): Operand[] {
  const [first, second] = pair.map((value) => m.cast(value));
  const odd = m.op("neg", m.op("bitAnd", bits, 1n));
  const difference = m.op("bitAnd", m.op("bitXor", first, second), odd);
  return [first, second].map((value) => m.cast(m.op("bitXor", value, difference)));
}

function unlessHuge(
  m: Arithmetic,
  op: "sin" | "cos" | "tan",
  x: Operand,
  { size }: Quadrant,
  usual: Operand,
): Operand {
  return m.unless(m.op("lt", REDUCTION_LIMIT[m.dtype], size), usual, op, [x]);
}

/** The two emit the same statements up to their signs, so a program that needs both shares them. */
export function sinOrCos(m: Arithmetic, op: "sin" | "cos", x: Operand): Operand {
  const quadrant = quadrantOf(m, x);
  const { size, k, bits } = quadrant;
  const r = HALF_PI_PARTS[m.dtype].reduce((rest, part) => m.mulAdd(k, -part, rest), size);
  const square = m.mul(r, r);
  const [sine, cosine] = exchangeIfOdd(m, quadrant, [
    m.oddSeries(r, square, SINE[m.dtype]),
    m.mulAdd(square, m.polynomial(square, COSINE[m.dtype]), 1),
  ]);
  // The sine of |x| is negated in quadrants 2 and 3, and the cosine in 1 and 2.
  const { width } = m.format;
  const other = op === "sin" ? m.cast(x) : m.shift("shl", bits, width - 1);
  const sign = m.topBit(m.op("bitXor", m.shift("shl", bits, width - 2), other));
  return unlessHuge(m, op, x, quadrant, m.flip(op === "sin" ? sine : cosine, sign));
}

/** r with the error of one rounding and not several, since the tangent magnifies it. */
function reduceClosely(m: Arithmetic, { size, k }: Quadrant): Operand {
  const [first, ...middle] = HALF_PI_PARTS[m.dtype];
  const last = middle.pop() ?? 0;
  let rest = m.mulAdd(k, -first, size);
  let lost = m.mul(k, -last);
  for (const part of middle) {
    const next = m.mulAdd(k, -part, rest);
    lost = m.add(lost, m.mulAdd(k, -part, m.sub(rest, next)));
    rest = next;
  }
  return m.add(rest, lost);
}

/** With tan r = n / d, tan |x| is n / d for even k and −d / n for odd k. */
export function tan(m: Arithmetic, x: Operand): Operand {
  const quadrant = quadrantOf(m, x);
  const r = reduceClosely(m, quadrant);
  const square = m.mul(r, r);
  const { p, q } = TANGENT[m.dtype];
  const [above, below] = exchangeIfOdd(m, quadrant, [
    m.oddSeries(r, square, p),
    m.horner(square, [1, ...q]),
  ]);
  const sign = m.op("bitXor", m.shift("shl", quadrant.bits, m.format.width - 1), m.signOf(x));
  return unlessHuge(m, "tan", x, quadrant, m.flip(m.div(above, below), sign));
}
