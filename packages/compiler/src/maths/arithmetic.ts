import type { Builder } from "../loops/builder.js";
import type { Immediate, LibraryOp, Operand, PrimitiveOp } from "../loops/nodes.js";
import { immediate } from "../loops/operands.js";
import type { Target } from "../loops/target.js";
import { type FloatType, FORMATS, type Format } from "./formats.js";

/** An operand or a constant. A number is a float, and a bigint is the integer of the same width. */
export type Quantity = Operand | number | bigint;

/** The coefficients of a numerator and a denominator, lowest first, after their fixed first terms. */
export interface Rational {
  readonly p: readonly number[];
  readonly q: readonly number[];
}

/** Below this many coefficients, Horner's rule is a short enough chain. */
const SPLIT_DEGREE = 6;

/** Emits operations on floats of one dtype and number of lanes, and on their bits. */
export class Arithmetic {
  readonly format: Format;
  /** Whether `mulAdd` is one operation, which rounds once. */
  readonly fused: boolean;

  constructor(
    private readonly builder: Builder,
    private readonly target: Target,
    readonly dtype: FloatType,
    private readonly lanes: number,
  ) {
    this.format = FORMATS[dtype];
    this.fused = target.fusedMultiplyAdd;
  }

  private constant(quantity: number | bigint): Immediate {
    const { dtype, lanes } = this;
    if (typeof quantity === "number") {
      return immediate(dtype, dtype === "f32" ? Math.fround(quantity) : quantity, lanes);
    }
    const wrapped = BigInt.asIntN(this.format.width, quantity);
    return immediate(this.format.integer, dtype === "f32" ? Number(wrapped) : wrapped, lanes);
  }

  private operand(quantity: Quantity): Operand {
    return typeof quantity === "object" ? quantity : this.constant(quantity);
  }

  /** An arithmetic operation, done a lane at a time if the target has no other way. */
  op(op: PrimitiveOp, ...quantities: Quantity[]): Operand {
    const args = quantities.map((quantity) => this.operand(quantity));
    const isWhole = this.lanes === 1 || this.target.hasVectorOp(op, args[0].dtype);
    return isWhole ? this.builder.op(op, ...args) : this.builder.perLane(op, args);
  }

  add(x: Quantity, y: Quantity): Operand {
    return this.op("add", x, y);
  }

  sub(x: Quantity, y: Quantity): Operand {
    return this.op("sub", x, y);
  }

  mul(x: Quantity, y: Quantity): Operand {
    return this.op("mul", x, y);
  }

  div(x: Quantity, y: Quantity): Operand {
    return this.op("div", x, y);
  }

  /** `x·y + z`. */
  mulAdd(x: Quantity, y: Quantity, z: Quantity): Operand {
    return this.fused ? this.op("mulAdd", x, y, z) : this.add(this.mul(x, y), z);
  }

  /** NaN stays NaN. Against a constant, `min` and `max` are one instruction each. */
  clamp(x: Operand, low: number, high: number): Operand {
    return this.op("min", this.op("max", x, low), high);
  }

  select(condition: Operand, whenTrue: Quantity, whenFalse: Quantity): Operand {
    return this.builder.op("select", condition, this.operand(whenTrue), this.operand(whenFalse));
  }

  /** From a float to its bits, or back. */
  cast(x: Operand): Operand {
    return this.builder.op("bitcast", x);
  }

  /** The count is a scalar, which every target can shift a vector by. */
  shift(op: "shl" | "ushr", bits: Operand, count: number): Operand {
    return this.builder.op(op, bits, { ...this.constant(BigInt(count)), lanes: 1 });
  }

  /** Only the top bit of `bits`. */
  topBit(bits: Operand): Operand {
    return this.op("bitAnd", bits, 1n << BigInt(this.format.width - 1));
  }

  /** The sign bit of a float, in its place. */
  signOf(x: Operand): Operand {
    return this.topBit(this.cast(x));
  }

  /** `x`, negated where the sign bit `sign` is set. */
  flip(x: Operand, sign: Operand): Operand {
    return this.cast(this.op("bitXor", this.cast(x), sign));
  }

  /** `x`, made negative where the sign bit `sign` is set. */
  withSign(x: Operand, sign: Operand): Operand {
    return this.cast(this.op("bitOr", this.cast(x), sign));
  }

  /** The whole number k nearest to `x·factor`, and an integer whose low bits are `k + offset`. */
  nearest(x: Operand, factor: number, offset = 0): [Operand, Operand] {
    const rounder = this.format.rounder + offset;
    const rounded = this.mulAdd(x, factor, rounder);
    return [this.sub(rounded, rounder), this.cast(rounded)];
  }

  /** The power of two whose exponent field is the low bits of `field`. */
  powerOfTwo(field: Operand): Operand {
    return this.cast(this.shift("shl", field, this.format.fractionBits));
  }

  /** `c₀ + c₁x + c₂x² + …` by Horner's rule. */
  horner(x: Operand, coefficients: readonly number[]): Operand {
    const [highest, ...lower] = coefficients.toReversed().map((c) => this.operand(c));
    return lower.reduce((sum, coefficient) => this.mulAdd(sum, x, coefficient), highest);
  }

  /** The polynomials `even` and `odd` in x², such that the whole is `even + x·odd`. */
  halves(square: Operand, coefficients: readonly number[]): Operand[] {
    return [0, 1].map((parity) => {
      const half = coefficients.filter((_, power) => power % 2 === parity);
      return this.horner(square, half);
    });
  }

  /** `c₀ + c₁x + c₂x² + …`. A long one is two independent chains of half the length. */
  polynomial(x: Operand, coefficients: readonly number[]): Operand {
    if (coefficients.length < SPLIT_DEGREE) return this.horner(x, coefficients);
    const [even, odd] = this.halves(this.mul(x, x), coefficients);
    return this.mulAdd(odd, x, even);
  }

  /** `x + x·square·P(square)`, the form in which an odd function rounds least. */
  oddSeries(x: Operand, square: Operand, coefficients: readonly number[]): Operand {
    return this.mulAdd(this.mul(x, square), this.polynomial(square, coefficients), x);
  }

  /** `usual`, except in the lanes that are `rare`, which get the platform's `op` of `args`. */
  unless(rare: Operand, usual: Operand, op: LibraryOp, args: readonly Operand[]): Operand {
    const { builder } = this;
    const isVector = this.lanes > 1;
    return builder.when(isVector ? builder.op("anyLane", rare) : rare, [usual], () => {
      const platform = builder.perLane(op, args);
      return [isVector ? this.select(rare, platform, usual) : platform];
    })[0];
  }
}
