/** The scalar operations that JavaScript has no operator for. */

/** Python's `%`: the result has the sign of the divisor. */
export function floatMod(x: number, y: number): number {
  const remainder = x % y;
  if (remainder === 0) return y < 0 ? -0 : 0;
  return remainder < 0 !== y < 0 ? remainder + y : remainder;
}

/** Python's `//`, which agrees with `floatMod`: 1 // 0.1 is 9, though 1 / 0.1 rounds to 10. */
export function floatFloorDiv(x: number, y: number): number {
  const remainder = x % y;
  if (Number.isNaN(remainder)) return x / y;
  const wraps = remainder !== 0 && remainder < 0 !== y < 0;
  const quotient = Math.round((x - remainder) / y) - (wraps ? 1 : 0);
  return quotient === 0 ? 0 * (x / y) : quotient;
}

/** Truncates to an Int, saturating. NaN gives 0. */
export function saturate32(x: number): number {
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, x)) | 0;
}

/** Truncates to an Int64, saturating. NaN gives 0. */
export function saturate64(x: number): bigint {
  if (Number.isNaN(x)) return 0n;
  return x >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.trunc(Math.max(x, -(2 ** 63))));
}

/** Int64 operations, before they wrap. */
export const int64 = {
  rem: (x: bigint, y: bigint): bigint => (y === 0n ? 0n : x % y),
  mod: (x: bigint, y: bigint): bigint => (y === 0n ? 0n : ((x % y) + y) % y),
  floorDiv: (x: bigint, y: bigint): bigint => (y === 0n ? 0n : (x - int64.mod(x, y)) / y),
  min: (x: bigint, y: bigint): bigint => (x - y < 0n ? x : y),
  max: (x: bigint, y: bigint): bigint => (x - y > 0n ? x : y),
  low32: (x: bigint): number => Number(BigInt.asIntN(32, x)),
  /** A negative exponent truncates, so it gives 0 unless the base is 1 or −1. */
  pow(base: bigint, exponent: bigint): bigint {
    if (exponent < 0n && base !== 1n && base !== -1n) return 0n;
    let result = 1n;
    let square = base;
    for (let bits = BigInt.asUintN(64, exponent); bits > 0n; bits >>= 1n) {
      if (bits & 1n) result = BigInt.asIntN(64, result * square);
      square = BigInt.asIntN(64, square * square);
    }
    return result;
  },
};

/** Int operations, before they wrap. Division by zero gives NaN or ∞, which wrap to 0. */
export const int32 = {
  mod: (x: number, y: number): number => ((x % y) + y) % y,
  floorDiv: (x: number, y: number): number => Math.floor(x / y),
  pow: (x: number, y: number): number => int64.low32(int64.pow(BigInt(x), BigInt(y))),
};
