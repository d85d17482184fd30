/** `asin`, `acos`, `atan` and `atan2`. Each is a multiple of π/4 plus a small odd series. */
import type { Operand } from "../loops/nodes.js";
import type { Arithmetic, Quantity } from "./arithmetic.js";
import type { PerFloat } from "./formats.js";

/** What rounding takes from π/4. */
const QUARTER_PI_REST: PerFloat<number> = {
  f64: 3.061616997868383e-17,
  f32: -2.1855694e-8,
};

/** asin s ≈ s + s³·P(s²) for |s| ≤ ½. Minimax, with relative error 2^−55.9 and 2^−27.6. */
const ARCSINE: PerFloat<readonly number[]> = {
  f64: [
    0.16666666666665408, 0.07500000000337162, 0.04464285682819531, 0.03038195914275931,
    0.022371757905687753, 0.017359707022819595, 0.013885212463053739, 0.012169366862351505,
    0.00652728665191155, 0.019530195547170996, -0.016227351833903825, 0.03191444066827862,
  ],
  f32: [0.16666752, 0.074953094, 0.04546915, 0.024184778, 0.042158306],
};

/** atan t ≈ t + t³·P(t²) for |t| ≤ ½. Minimax, with relative error 2^−57.6 and 2^−27.5. */
const ARCTANGENT: PerFloat<readonly number[]> = {
  f64: [
    -0.3333333333333298, 0.19999999999903104, -0.14285714276384917, 0.11111110659577063,
    -0.09090896242874108, 0.07692073878431716, -0.06663810226071899, 0.05858296027889271,
    -0.05121992027765937, 0.04186463473101287, -0.027434263919022678, 0.01011635075853442,
  ],
  f32: [-0.33333233, 0.19994168, -0.14174213, 0.10155828, -0.051251654],
};

/** The angle `eighths`·π/4 + `rest`. */
interface Angle {
  readonly eighths: Operand;
  readonly rest: Operand;
}

function total(m: Arithmetic, { eighths, rest }: Angle): Operand {
  return m.mulAdd(eighths, Math.PI / 4, m.mulAdd(eighths, QUARTER_PI_REST[m.dtype], rest));
}

/** The angle, or π less the angle where `x` has its sign bit set. */
function supplementIfNegative(m: Arithmetic, x: Operand, { eighths, rest }: Angle): Angle {
  const sign = m.signOf(x);
  return { eighths: m.add(m.flip(m.sub(eighths, 2), sign), 2), rest: m.flip(rest, sign) };
}

/** Whether |x| > ½, and then asin √((1 − |x|) / 2), which is half of acos |x|. Otherwise asin |x|. */
function reducedArcsine(m: Arithmetic, x: Operand): [Operand, Operand] {
  const size = m.op("abs", x);
  const isLarge = m.op("lt", 0.5, size);
  const folded = m.mulAdd(size, -0.5, 0.5);
  const s = m.select(isLarge, m.op("sqrt", folded), size);
  return [isLarge, m.oddSeries(s, m.select(isLarge, folded, m.mul(x, x)), ARCSINE[m.dtype])];
}

/** The arcsine, with no branch. */
export function asin(m: Arithmetic, x: Operand): Operand {
  const [isLarge, series] = reducedArcsine(m, x);
  const complement = m.add(m.mulAdd(series, -2, 2 * QUARTER_PI_REST[m.dtype]), Math.PI / 2);
  return m.withSign(m.select(isLarge, complement, series), m.signOf(x));
}

/** The arccosine, with no branch. */
export function acos(m: Arithmetic, x: Operand): Operand {
  const [isLarge, series] = reducedArcsine(m, x);
  const angle = { eighths: m.select(isLarge, 0, 2), rest: m.mul(series, m.select(isLarge, 2, -1)) };
  return total(m, supplementIfNegative(m, x, angle));
}

/**
 * atan(y / x) for y, x ≥ 0, with one division. For t the smaller over the larger and above ½,
 * atan t = π/4 + atan((t − 1) / (t + 1)), in which the subtraction is exact.
 */
function firstQuadrant(m: Arithmetic, y: Operand, x: Quantity): Angle {
  const isSteep = m.op("lt", x, y);
  const [small, large] = [m.select(isSteep, x, y), m.select(isSteep, y, x)];
  const isDiagonal = m.op("lt", large, m.add(small, small));
  const t = m.div(
    m.select(isDiagonal, m.sub(small, large), small),
    m.select(isDiagonal, m.add(small, large), large),
  );
  const series = m.oddSeries(t, m.mul(t, t), ARCTANGENT[m.dtype]);
  const direction = m.select(isSteep, -1, 1);
  return { eighths: m.select(isDiagonal, 1, m.sub(1, direction)), rest: m.mul(series, direction) };
}

/** The arctangent, with no branch. */
export function atan(m: Arithmetic, x: Operand): Operand {
  return m.withSign(total(m, firstQuadrant(m, m.op("abs", x), 1)), m.signOf(x));
}

/** The angle of the point (x, y). Where |x| + |y| overflows it goes to the platform. */
export function atan2(m: Arithmetic, y: Operand, x: Operand): Operand {
  const [height, width] = [m.op("abs", y), m.op("abs", x)];
  // Any positive width gives the right angle for a height of 0, and avoids 0 / 0.
  const positive = m.select(m.op("eq", height, 0), m.add(width, 1), width);
  const angle = supplementIfNegative(m, x, firstQuadrant(m, height, positive));
  const overflows = m.op("eq", m.add(height, width), Infinity);
  return m.unless(overflows, m.withSign(total(m, angle), m.signOf(y)), "atan2", [y, x]);
}
