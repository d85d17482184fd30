import { build, type Expr, type Operation, type ScalarOp } from "@ein/core";

/** What a rule works with: the operands, the result, and the derivative with respect to the result. */
export class Chain {
  readonly x: Expr;
  readonly y: Expr;

  /** `isMasked` says that the derivative may be the 0 of a side that a `where` did not select. */
  constructor(
    readonly result: Operation,
    readonly g: Expr,
    private readonly isMasked: boolean,
  ) {
    [this.x, this.y] = result.args;
  }

  /** An operation in which a number is a constant of the operands' dtype. */
  op(op: ScalarOp, ...terms: (Expr | number)[]): Expr {
    return build.operation(op, ...terms.map((term) => this.term(term)));
  }

  where(condition: Expr, whenTrue: Expr | number, whenFalse: Expr | number): Expr {
    return build.select(condition, this.term(whenTrue), this.term(whenFalse));
  }

  /** The derivative times a slope that may be NaN or infinite where the derivative is 0. */
  times(slope: Expr): Expr {
    return this.op("mulOrZero", this.g, slope);
  }

  /** The same for a factor of a product, which stays a plain product unless a `where` needs more. */
  timesFactor(factor: Expr): Expr {
    return this.isMasked ? this.times(factor) : this.op("mul", this.g, factor);
  }

  over(denominator: Expr): Expr {
    return this.times(this.op("div", 1, denominator));
  }

  square(value: Expr): Expr {
    return this.op("mul", value, value);
  }

  private term(term: Expr | number): Expr {
    if (typeof term !== "number") return term;
    const { dtype } = this.x.type;
    return build.constant(dtype, dtype === "f32" ? Math.fround(term) : term);
  }
}

/** For each operand, its share of the derivative. */
type Rule = readonly ((c: Chain) => Expr)[];

/** The operations that are constant in pieces, or are taken to be. */
// biome-ignore format: one family to a line
type FlatOp =
  | "stopGradient" | "sign" | "floor" | "ceil" | "round" | "trunc" | "floorDiv" | "toI32" | "toI64"
  | "lt" | "le" | "gt" | "ge" | "eq" | "ne" | "isNaN" | "isFinite" | "and" | "or" | "not"
  | "bitAnd" | "bitOr" | "bitXor" | "shl" | "shr" | "ushr";

const same = (c: Chain): Expr => c.g;
const negated = (c: Chain): Expr => c.op("neg", c.g);

/** A tie goes to the first operand. */
const extreme = (beats: "lt" | "gt"): Rule => [
  (c) => c.where(c.op(beats, c.y, c.x), 0, c.g),
  (c) => c.where(c.op(beats, c.y, c.x), c.g, 0),
];

/** x − q·y, where q is whole. */
const remainder: Rule = [
  same,
  (c) => c.times(c.op("round", c.op("div", c.op("sub", c.result, c.x), c.y))),
];

const cosineOfArcsine = (c: Chain): Expr =>
  c.op("sqrt", c.op("mul", c.op("sub", 1, c.x), c.op("add", 1, c.x)));
const squaredRadius = (c: Chain): Expr => c.op("add", c.square(c.x), c.square(c.y));
const converted = (c: Chain): Expr => c.op(c.x.type.dtype === "f32" ? "toF32" : "toF64", c.g);

/** Where the left operand is 0 the right one is not used, whatever derivative it has led to. */
function byScaled(c: Chain): Expr {
  const isUnused = c.op("and", c.op("eq", c.x, 0), c.op("not", c.op("isFinite", c.g)));
  return c.op("mulOrZero", c.where(isUnused, 0, c.g), c.x);
}

function powerByBase(c: Chain): Expr {
  const { x, y } = c;
  // A constant exponent stays one, so that small powers become products.
  const lower = y.kind === "constant" ? Number(y.value) - 1 : c.op("sub", y, 1);
  return c.times(c.op("mulOrZero", y, c.op("pow", x, lower)));
}

/** The derivative of every scalar operation that has one. */
export const DERIVATIVES: Partial<Record<ScalarOp, Rule>> = {
  add: [same, same],
  sub: [same, negated],
  mul: [(c) => c.timesFactor(c.y), (c) => c.timesFactor(c.x)],
  mulOrZero: [(c) => c.times(c.y), byScaled],
  div: [(c) => c.over(c.y), (c) => c.times(c.op("neg", c.op("div", c.result, c.y)))],
  neg: [negated],
  abs: [
    (c) => c.op("sub", c.where(c.op("gt", c.x, 0), c.g, 0), c.where(c.op("lt", c.x, 0), c.g, 0)),
  ],
  min: extreme("lt"),
  max: extreme("gt"),
  pow: [powerByBase, (c) => c.times(c.op("mulOrZero", c.result, c.op("log", c.x)))],
  mod: remainder,
  rem: remainder,

  sqrt: [(c) => c.times(c.op("div", 0.5, c.result))],
  exp: [(c) => c.times(c.result)],
  expm1: [(c) => c.times(c.op("exp", c.x))],
  log: [(c) => c.over(c.x)],
  log1p: [(c) => c.over(c.op("add", c.x, 1))],
  log2: [(c) => c.times(c.op("div", Math.LOG2E, c.x))],
  sin: [(c) => c.times(c.op("cos", c.x))],
  cos: [(c) => c.times(c.op("neg", c.op("sin", c.x)))],
  tan: [(c) => c.times(c.op("add", c.square(c.result), 1))],
  asin: [(c) => c.over(cosineOfArcsine(c))],
  acos: [(c) => c.over(c.op("neg", cosineOfArcsine(c)))],
  atan: [(c) => c.over(c.op("add", c.square(c.x), 1))],
  atan2: [
    (c) => c.times(c.op("div", c.y, squaredRadius(c))),
    (c) => c.times(c.op("div", c.op("neg", c.x), squaredRadius(c))),
  ],
  sinh: [(c) => c.times(c.op("cosh", c.x))],
  cosh: [(c) => c.times(c.op("sinh", c.x))],
  tanh: [(c) => c.times(c.op("sub", 1, c.square(c.result)))],
  toF64: [converted],
  toF32: [converted],
} satisfies Record<Exclude<ScalarOp, FlatOp>, Rule>;
