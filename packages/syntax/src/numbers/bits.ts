/** JavaScript's bit operators, which take their operands modulo 2³². */
import { ein, type Operand, type Scalar } from "../staging/frontend.js";
import { isNatural, rounded } from "./arithmetic.js";
import { factsOf, floatOf, intOf, rangeOf, reachOf, twinned, withFacts } from "./facts.js";
import { between, fits, INTS, isExact, type Range } from "./range.js";

const MODULUS = 2 ** 32;

/** An Int, and its range. */
type Bits = readonly [Scalar, Range];

/** The ToInt32 of the language specification: truncate, then wrap. NaN and ±∞ give 0. */
function toInt32(x: Operand): Bits {
  if (typeof x === "number") return [ein.int(x | 0), between(x | 0, x | 0)];
  const { ratio } = factsOf(x);
  const whole = ratio && isNatural(ratio) ? rounded("trunc", x) : x;
  const range = rangeOf(whole);
  if (range && isExact(range)) {
    return [intOf(whole), fits(range) ? between(range.lo, range.hi) : INTS];
  }
  // Each step is exact, since the modulus is a power of two.
  const truncated = floatOf(whole).trunc();
  const turns = truncated.mul(1 / MODULUS).floor();
  const low = truncated.sub(turns.mul(MODULUS));
  const signed = low.ge(MODULUS / 2).where(low.sub(MODULUS), low);
  return [signed.int(), INTS];
}

/** `a & b`, `a | b` or `a ^ b` */
export function bitwise(op: "bitAnd" | "bitOr" | "bitXor", a: Operand, b: Operand): Scalar {
  const [[x, left], [y, right]] = [toInt32(a), toInt32(b)];
  if (op === "bitOr" && b === 0)
    return withFacts(x.int(), { range: left, reach: factsOf(x).reach });
  const tops = [left, right].filter(({ lo }) => lo >= 0).map(({ hi }) => hi);
  let range = INTS;
  if (op === "bitAnd" && tops.length > 0) range = between(0, Math.min(...tops));
  else if (tops.length === 2) range = between(0, 2 ** (32 - Math.clz32(Math.max(...tops))) - 1);
  return withFacts(x[op](y), { range });
}

/** `a << b`, `a >> b` or `a >>> b` */
export function shift(op: "shl" | "shr" | "ushr", a: Operand, b: Operand): Scalar {
  const [[x, { lo, hi }], [y]] = [toInt32(a), toInt32(b)];
  const int = x[op](y);
  const count = typeof b === "number" ? b & 31 : undefined;
  if (op === "shl") {
    const range = count === undefined ? INTS : between(lo * 2 ** count, hi * 2 ** count);
    return withFacts(int, { range: fits(range) ? range : INTS });
  }
  if (op === "shr" || lo >= 0) {
    const range =
      count === undefined
        ? between(Math.min(lo, 0), Math.max(hi, 0))
        : between(lo >> count, hi >> count);
    return withFacts(int, { range, reach: factsOf(a).reach && reachOf(a) });
  }
  const unsigned = (): Scalar => int.lt(0).where(int.float().add(MODULUS), int.float());
  return twinned(unsigned, int, between(0, -1 >>> (count ?? 0)));
}

/** `Math.imul(a, b)` */
export function wrappingProduct(a: Operand, b: Operand): Scalar {
  return toInt32(a)[0].mul(toInt32(b)[0]);
}

/** `Math.clz32(x)`, by a binary search for the highest bit. */
export function leadingZeros(x: Operand): Scalar {
  let [bits] = toInt32(x);
  let count = bits.eq(0).int();
  for (const width of [16, 8, 4, 2, 1]) {
    const isClear = bits.ushr(32 - width).eq(0);
    count = isClear.where(count.add(width), count);
    bits = isClear.where(bits.shl(width), bits);
  }
  return withFacts(count, { range: between(0, 32) });
}
