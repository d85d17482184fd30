import { isFloat } from "@ein/core";
import type { Builder } from "../loops/builder.js";
import type { Block, Compute, Operand } from "../loops/nodes.js";
import { constantOf, immediateLike } from "../loops/operands.js";
import { expandOperations } from "../loops/replace-statements.js";
import type { Target } from "../loops/target.js";

/**
 * Writes the composite operations in terms of the primitive ones, and guards those that could trap.
 *
 *   isNaN(x)   →   x ≠ x          x mod 8   →   x & 7
 */
export function legalise(block: Block, target: Target): Block {
  return expandOperations(block, (builder, statement) => expand(builder, statement, target));
}

function expand(b: Builder, { op, args }: Compute, target: Target): Operand | undefined {
  const [x, y] = args;
  switch (op) {
    case "isNaN":
      return b.op("ne", x, x);
    case "isFinite":
      return b.op("lt", b.op("abs", x), Infinity);
    case "sign": {
      const unlessPositive = b.op("select", b.op("lt", x, 0), -1, x);
      return b.op("select", b.op("lt", 0, x), 1, unlessPositive);
    }
    case "round":
      return round(b, x);
    case "rem":
      return isFloat(x.dtype) ? undefined : b.op("rem", x, safeDivisor(b, y));
    case "quotient":
      // Its divisor is positive where it stands, but it may yet move out of a loop that never runs.
      return b.op("quotient", x, b.op("max", y, 1));
    case "mod":
      return isFloat(x.dtype) ? floatMod(b, x, y) : integerMod(b, x, y);
    case "floorDiv":
      return isFloat(x.dtype) ? floatFloorDiv(b, x, y) : integerFloorDiv(b, x, y);
    case "pow":
      if (!isFloat(x.dtype)) return integerPow(b, x, y);
      // The logarithm inside needs more bits than an f32 has.
      if (x.dtype === "f64" || target.vectorBytes === 0) return undefined;
      return b.op("toF32", b.op("pow", b.op("toF64", x), b.op("toF64", y)));
    default:
      return undefined;
  }
}

/** As `Math.round`: halves go up, and −0.5 to −0 give −0. */
function round(b: Builder, x: Operand): Operand {
  const above = b.op("ceil", x);
  return b.op("select", b.op("lt", x, b.op("sub", above, 0.5)), b.op("sub", above, 1), above);
}

/** 1 in place of 0 and −1, both of which leave no remainder. */
function safeDivisor(b: Builder, y: Operand): Operand {
  return b.op("select", b.op("or", b.op("eq", y, 0), b.op("eq", y, -1)), 1, y);
}

function exponentOfTwo(y: Operand): number | undefined {
  const exponent = Math.log2(constantOf(y) ?? 0);
  return Number.isInteger(exponent) && exponent < 31 ? exponent : undefined;
}

/** Whether a remainder has the other sign than the divisor, so that rounding down differs. */
function wraps(b: Builder, remainder: Operand, y: Operand): Operand {
  const isBelow = b.op("lt", remainder, 0);
  return b.op("select", b.op("lt", y, 0), b.op("lt", 0, remainder), isBelow);
}

function integerMod(b: Builder, x: Operand, y: Operand): Operand {
  if (exponentOfTwo(y) !== undefined) return b.op("bitAnd", x, b.op("sub", y, 1));
  const remainder = b.op("rem", x, safeDivisor(b, y));
  return b.op("add", remainder, b.op("select", wraps(b, remainder, y), y, 0));
}

function integerFloorDiv(b: Builder, x: Operand, y: Operand): Operand {
  const exponent = exponentOfTwo(y);
  if (exponent !== undefined) return b.op("shr", x, exponent);
  const divisor = safeDivisor(b, y);
  const truncated = b.op("quotient", x, divisor);
  const remainder = b.op("sub", x, b.op("mul", truncated, divisor));
  const floored = b.op("select", wraps(b, remainder, y), b.op("sub", truncated, 1), truncated);
  // Dividing by 0, 1 or −1 is multiplying by it.
  return b.op("select", b.op("eq", divisor, 1), b.op("mul", x, y), floored);
}

function floatMod(b: Builder, x: Operand, y: Operand): Operand {
  const remainder = b.op("rem", x, y);
  const zero = b.op("select", b.op("lt", y, 0), -0, immediateLike(x, 0));
  const shifted = b.op("select", wraps(b, remainder, y), b.op("add", remainder, y), remainder);
  return b.op("select", b.op("eq", remainder, 0), zero, shifted);
}

function floatFloorDiv(b: Builder, x: Operand, y: Operand): Operand {
  if (x.dtype === "f32") return b.op("toF32", floatFloorDiv(b, b.op("toF64", x), b.op("toF64", y)));
  const remainder = b.op("rem", x, y);
  const ratio = b.op("div", x, y);
  const whole = round(b, b.op("div", b.op("sub", x, remainder), y));
  const floored = b.op("select", wraps(b, remainder, y), b.op("sub", whole, 1), whole);
  const signed = b.op("select", b.op("eq", floored, 0), b.op("mul", 0, ratio), floored);
  return b.op("select", b.op("ne", remainder, remainder), ratio, signed);
}

function integerPow(b: Builder, base: Operand, exponent: Operand): Operand {
  const [power] = b.repeat(
    [immediateLike(base, 1), base, exponent],
    ([, , bits]) => b.op("ne", bits, 0),
    ([product, square, bits]) => [
      b.op("select", b.op("ne", b.op("bitAnd", bits, 1), 0), b.op("mul", product, square), product),
      b.op("mul", square, square),
      b.op("ushr", bits, 1),
    ],
  );
  const isFraction = b.op("and", b.op("lt", exponent, 0), b.op("ne", b.op("abs", base), 1));
  return b.op("select", isFraction, 0, power);
}
