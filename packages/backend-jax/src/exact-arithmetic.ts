/** jax-js divides by multiplying with a reciprocal. These recover the bits that it loses. */
import type { Compose, Term } from "@ein/compiler";
import type { Deferred } from "./deferred.js";

/** Applies an operation, as in `c("add", x, 1)`. Short names keep the formulas legible. */
export type C = Compose<Deferred>;

/** A term of a formula. */
export type X = Term<Deferred>;

type Raw = (...args: Deferred[]) => Deferred;

/** Calls of the library that are no operation of Ein's. */
export interface Helpers {
  readonly reciprocal: Raw;
  readonly stopGradient: Raw;
  /** Has the call refused if a condition holds anywhere, and gives the condition. */
  readonly doubt: Raw;
  /** Good to about 1e-7, within the range of float32. */
  readonly roughLog: Raw;
  /** 2 to a whole power from −126 to 127. */
  readonly powerOfTwo: Raw;
}

/** Dekker's product: `x·y` rounded, and exactly what the rounding lost. */
export function twoProduct(c: C, x: X, y: X): [X, X] {
  const split = (z: X): [X, X] => {
    const scaled = c("mul", z, z.dtype === "f64" ? 2 ** 27 + 1 : 2 ** 12 + 1);
    const high = c("sub", scaled, c("sub", scaled, z));
    return [high, c("sub", z, high)];
  };
  const [[xHigh, xLow], [yHigh, yLow]] = [split(x), split(y)];
  const product = c("mul", x, y);
  const terms = [c("mul", xHigh, yLow), c("mul", xLow, yHigh), c("mul", xLow, yLow)];
  const first = c("sub", c("mul", xHigh, yHigh), product);
  return [product, terms.reduce((total, term) => c("add", total, term), first)];
}

/** Knuth's sum: `x + y` rounded, and exactly what the rounding lost. */
export function twoSum(c: C, x: X, y: X | number): [X, X] {
  const sum = c("add", x, y);
  const part = c("sub", sum, x);
  return [sum, c("add", c("sub", x, c("sub", sum, part)), c("sub", y, part))];
}

/** `x − q·y`, exact where the two nearly cancel. */
export function residual(c: C, x: X, q: X, y: X): X {
  const [product, lost] = twoProduct(c, q, y);
  return c("sub", c("sub", x, product), lost);
}

/** A power of two that brings `y` away from the ends of the range. */
function scaleOf(c: C, y: X): X {
  const [edge, scale] = y.dtype === "f64" ? [2 ** 500, 2 ** 200] : [2 ** 60, 2 ** 40];
  const size = c("abs", y);
  const up = c("select", c("lt", size, 1 / edge), scale, 1);
  return c("select", c("gt", size, edge), 1 / scale, up);
}

/** Markstein's division: one correction by the exact residual rounds it properly. */
export function divide(h: Helpers, c: C, x: X, y: X): X {
  const scale = scaleOf(c, y);
  const [over, under] = [c("mul", x, scale), c("mul", y, scale)];
  const inverse = c(h.reciprocal, under);
  const rough = c("mul", over, inverse);
  const [a, q, b, r] = [over, rough, under, inverse].map((term) => c(h.stopGradient, term));
  // The residual of a tiny numerator would underflow.
  const isTiny = c("lt", c("abs", a), x.dtype === "f64" ? 2 ** -500 : 2 ** -60);
  const lift = x.dtype === "f64" ? 2 ** 200 : 2 ** 40;
  const [up, down] = [lift, 1 / lift].map((factor) => c("select", isTiny, factor, 1));
  const fix = c("mul", c("mul", residual(c, c("mul", a, up), c("mul", q, up), b), r), down);
  // Adding −0 changes nothing, not even the sign of a zero. A NaN fails the test too.
  const size = c("abs", fix);
  return c("add", rough, c("select", c("and", c("gt", size, 0), c("lt", size, Infinity)), fix, -0));
}

/** JavaScript's `%`. It is refused where the quotient is too large to be known exactly. */
export function remainder(h: Helpers, c: C, x: X, y: X): X {
  const scale = scaleOf(c, y);
  const [over, under] = [x, y].map((term) => c("mul", c("abs", term), scale));
  // Each round takes away as many bits as the dtype has.
  const most = x.dtype === "f64" ? 2 ** 100 : 2 ** 44;
  const inverse = c(h.reciprocal, under);
  let rest = over;
  for (let round = 0; round < 2; round++)
    rest = residual(c, rest, c("floor", c("add", c("mul", rest, inverse), 0.5)), under);
  const size = c(
    "mul",
    c("select", c("lt", rest, 0), c("add", rest, under), rest),
    c(h.reciprocal, scale),
  );
  const isDefined = c("and", c("isFinite", x), c("gt", under, 0));
  const isBeyond = c(h.doubt, c("and", isDefined, c("ge", c("mul", over, inverse), most)));
  const signed = c("select", isBeyond, Number.NaN, c("mul", c("abs", size), c("sign", x)));
  return c("select", c("lt", c("abs", x), c("abs", y)), x, signed);
}
