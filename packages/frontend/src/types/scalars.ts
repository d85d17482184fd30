import type { DType, Tensor } from "@ein/core";
import type { RunOptions, ScalarResult } from "./running.js";
import type { Compatible, Loose, Opaque, Plain, Selected } from "./staging.js";

/** What every staged scalar has. `Self` is its own type, and `Literal` what may stand for one. */
export interface Scalar<Self, Literal> {
  /** The element type. */
  readonly dtype: DType;
  /** Whether the two are equal. NaN equals nothing. */
  eq(other: Self | Literal): Bool;
  /** Whether the two differ. */
  ne(other: Self | Literal): Bool;
  /** Converts to a Float. */
  float(): Float;
  /** Converts to a Float32. */
  float32(): Float32;
  /** Converts to an Int. A float is truncated and saturates, and NaN gives 0. An Int64 wraps. */
  int(): Int;
  /** Converts to an Int64. A float is truncated and saturates, and NaN gives 0. */
  int64(): Int64;
  /** Computes the value. */
  eval<TArray = Tensor>(options?: RunOptions<TArray>): ScalarResult<this["dtype"], TArray>;
}

/** A staged number of any dtype. Write generic code over `<T extends Numeric<T>>`. */
export interface Numeric<Self, Literal = number> extends Scalar<Self, Literal> {
  /** The sum. Integers wrap. */
  add(other: Self | Literal): Self;
  /** The difference. */
  sub(other: Self | Literal): Self;
  /** The product. */
  mul(other: Self | Literal): Self;
  /** The negation. */
  neg(): Self;
  /** The absolute value. */
  abs(): Self;
  /** −1, 0 or 1. */
  sign(): Self;
  /** The lesser of the two, or NaN if either is. */
  min(other: Self | Literal): Self;
  /** The greater of the two, or NaN if either is. */
  max(other: Self | Literal): Self;
  /** The power. */
  pow(exponent: Self | Literal): Self;
  /** The remainder with the sign of the divisor, as Python's `%`. By integer zero it is 0. */
  mod(divisor: Self | Literal): Self;
  /** The remainder with the sign of the dividend, as JavaScript's `%`. By integer zero it is 0. */
  rem(divisor: Self | Literal): Self;
  /** The quotient, rounded down. By integer zero it is 0. */
  floorDiv(divisor: Self | Literal): Self;
  /** `this < other`. */
  lt(other: Self | Literal): Bool;
  /** `this <= other`. */
  le(other: Self | Literal): Bool;
  /** `this > other`. */
  gt(other: Self | Literal): Bool;
  /** `this >= other`. */
  ge(other: Self | Literal): Bool;
}

/** A Float or a Float32. Write generic code over `<T extends Real<T>>`. */
export interface Real<Self> extends Numeric<Self> {
  /** The quotient. */
  div(divisor: Self | number): Self;
  /** The square root. */
  sqrt(): Self;
  /** e to this power. */
  exp(): Self;
  /** `exp(x) − 1`, accurate near 0. */
  expm1(): Self;
  /** The natural logarithm. */
  log(): Self;
  /** `log(1 + x)`, accurate near 0. */
  log1p(): Self;
  /** The logarithm to base 2. */
  log2(): Self;
  /** The sine, of radians. */
  sin(): Self;
  /** The cosine, of radians. */
  cos(): Self;
  /** The tangent, of radians. */
  tan(): Self;
  /** The inverse sine. */
  asin(): Self;
  /** The inverse cosine. */
  acos(): Self;
  /** The inverse tangent. */
  atan(): Self;
  /** `y.atan2(x)` is the angle of the point (x, y). */
  atan2(x: Self | number): Self;
  /** The hyperbolic sine. */
  sinh(): Self;
  /** The hyperbolic cosine. */
  cosh(): Self;
  /** The hyperbolic tangent. */
  tanh(): Self;
  /** Rounds down. */
  floor(): Self;
  /** Rounds up. */
  ceil(): Self;
  /** Rounds to the nearest whole number, and halves up, as `Math.round`. */
  round(): Self;
  /** Rounds towards zero. */
  trunc(): Self;
  /** Whether this is NaN. */
  isNaN(): Bool;
  /** Whether this is neither NaN nor an infinity. */
  isFinite(): Bool;
}

/** An Int or an Int64. Write generic code over `<T extends Integer<T>>`. */
export interface Integer<Self, Literal = number> extends Numeric<Self, Literal> {
  /** Bitwise and. */
  bitAnd(other: Self | Literal): Self;
  /** Bitwise or. */
  bitOr(other: Self | Literal): Self;
  /** Bitwise exclusive or. */
  bitXor(other: Self | Literal): Self;
  /** Shifts left. The count is taken modulo the width. */
  shl(count: Self | Literal): Self;
  /** Shifts right, keeping the sign. */
  shr(count: Self | Literal): Self;
  /** Shifts right, filling with zeros. */
  ushr(count: Self | Literal): Self;
}

/** A staged 64-bit float. */
export interface Float extends Real<Float> {
  readonly dtype: "f64";
}

/** A staged 32-bit float. */
export interface Float32 extends Real<Float32> {
  readonly dtype: "f32";
}

/** A staged 32-bit integer: the type of indices and sizes. */
export interface Int extends Integer<Int> {
  readonly dtype: "i32";
}

/** A staged 64-bit integer. */
export interface Int64 extends Integer<Int64, number | bigint> {
  readonly dtype: "i64";
}

/** A staged boolean. It cannot drive a JavaScript `if`, `?:` or `&&`: use `where`. */
export interface Bool extends Scalar<Bool, boolean> {
  readonly dtype: "bool";
  /** Whether both hold. */
  and(other: Bool | boolean): Bool;
  /** Whether either holds. */
  or(other: Bool | boolean): Bool;
  /** The opposite. */
  not(): Bool;
  /** `whenTrue` where this holds, and otherwise `whenFalse`. */
  where<A extends Plain, B extends Plain>(
    whenTrue: A,
    whenFalse: B & NoInfer<Compatible<A, B>>,
  ): Selected<A, B>;
  where<T extends Opaque>(whenTrue: T, whenFalse: NoInfer<Loose<T>>): T;
  where<T extends Numeric<T>>(whenTrue: T | number, whenFalse: T | number): T;
}

/** The staged scalar of each dtype. */
export interface ScalarByDType {
  f64: Float;
  f32: Float32;
  i32: Int;
  i64: Int64;
  bool: Bool;
}

/** Any staged scalar. */
export type AnyScalar = ScalarByDType[DType];

declare const constant: unique symbol;

/**
 * The mark of a plain constant. It is optional, so any Int may be assigned to a variable that began
 * as `int(0)`. Alone it is a weak type, which only a value that has the mark can match.
 */
export interface ConstantMark<D extends DType = DType> {
  readonly [constant]?: D;
}

/** A scalar such as `int(3)`, which a `jit` function takes as an input. */
export type Constant<T extends AnyScalar> = T & ConstantMark<T["dtype"]>;
