/**
 * `log`, `log2` and `log1p`, with no branch. All start from x = 2ᵏ·u, with u from √½ to √2. Then
 * with f = u − 1 and s = f / (u + 1), log u = 2·atanh s.
 */
import type { Operand } from "../loops/nodes.js";
import type { Arithmetic } from "./arithmetic.js";
import { bitsOf, type PerFloat } from "./formats.js";

/** 2·atanh s ≈ 2s + s³·P(s²). Minimax, with relative error 2^−59.5 and 2^−30.2. */
const ATANH: PerFloat<readonly number[]> = {
  f64: [
    0.6666666666666734, 0.3999999999941703, 0.2857142874189865, 0.22222198620824982,
    0.1818356195528094, 0.15314108949088723, 0.14795385045736348,
  ],
  f32: [0.66666776, 0.39977586, 0.29870695],
};

/** k and u of a positive normal number. For any other number they are finite. */
function splitNormal(m: Arithmetic, x: Operand): [Operand, Operand] {
  const { bias, fractionBits } = m.format;
  const least = bitsOf(m.dtype, Math.SQRT1_2);
  // This makes the exponent field step up at √2 and not at 2.
  const moved = m.add(m.cast(x), bitsOf(m.dtype, 1) - least);
  const u = m.add(m.op("bitAnd", moved, (1n << BigInt(fractionBits)) - 1n), least);
  // A small integer placed in the low bits of 2^fractionBits is added to it.
  const base = 2 ** fractionBits;
  const field = m.op("bitOr", m.shift("ushr", moved, fractionBits), bitsOf(m.dtype, base));
  return [m.sub(m.cast(field), base + bias), m.cast(u)];
}

/** k and u, as floats, of a positive finite number. */
export function splitExponent(m: Arithmetic, x: Operand): [Operand, Operand] {
  const { fractionBits, smallestNormal } = m.format;
  const isSubnormal = m.op("lt", x, smallestNormal);
  const [k, u] = splitNormal(m, m.select(isSubnormal, m.mul(x, 2 ** fractionBits), x));
  const lift = m.op(m.dtype === "f64" ? "toF64" : "toF32", isSubnormal);
  return [m.mulAdd(lift, -fractionBits, k), u];
}

/** log u = f + s·(s²·P(s²) − f). The leading term is exact, so the error in s counts for little. */
function logNearOne(m: Arithmetic, u: Operand): Operand {
  const f = m.sub(u, 1);
  const s = m.div(f, m.add(u, 1));
  const square = m.mul(s, s);
  return m.mulAdd(s, m.mulAdd(square, m.polynomial(square, ATANH[m.dtype]), m.sub(1, u)), f);
}

/** `usual` for a positive finite x, and otherwise the logarithm of x, which is the same in any base. */
function withSpecials(m: Arithmetic, x: Operand, usual: Operand): Operand {
  const { largest } = m.format;
  const infinityOrZero = m.sub(m.op("max", x, largest), largest);
  const special = m.select(m.op("eq", x, 0), -Infinity, Number.NaN);
  return m.select(m.op("lt", 0, x), m.add(usual, infinityOrZero), special);
}

/** The natural logarithm. */
export function log(m: Arithmetic, x: Operand): Operand {
  const [k, u] = splitExponent(m, x);
  return withSpecials(m, x, m.mulAdd(k, Math.LN2, logNearOne(m, u)));
}

/** The binary logarithm, which is exact for a power of two. */
export function log2(m: Arithmetic, x: Operand): Operand {
  const [k, u] = splitExponent(m, x);
  return withSpecials(m, x, m.mulAdd(logNearOne(m, u), Math.LOG2E, k));
}

/** log(1 + x) = log w + (x − (w − 1)) / w, where w is 1 + x rounded. */
export function log1p(m: Arithmetic, x: Operand): Operand {
  const finite = m.op("min", x, m.format.largest);
  const w = m.add(finite, 1);
  const lost = m.div(m.sub(finite, m.sub(w, 1)), w);
  const [k, u] = splitNormal(m, w);
  const usual = m.mulAdd(k, Math.LN2, m.add(logNearOne(m, u), lost));
  // The result has the sign of x already, except for −0.
  return m.withSign(withSpecials(m, m.add(x, 1), usual), m.signOf(x));
}
