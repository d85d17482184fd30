/** The one boundary at which the frontend's types are dropped: here dtypes are known only at run time. */
import * as frontend from "@ein/frontend";
import * as internal from "@ein/frontend/internal";

/** Any function. */
export type Callback = (...args: unknown[]) => unknown;

/** A staged scalar, or a literal that takes the dtype beside it. */
export type Operand = Scalar | number;

// biome-ignore format: one family to a line
/** The methods of a scalar that take no argument. */
export type UnaryMethod =
  | "float" | "float32" | "int" | "int64"
  | "neg" | "abs" | "sign" | "not" | "isNaN" | "isFinite"
  | "floor" | "ceil" | "round" | "trunc"
  | "sqrt" | "exp" | "expm1" | "log" | "log1p" | "log2"
  | "sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "sinh" | "cosh" | "tanh";

// biome-ignore format: one family to a line
/** The methods of a scalar that take one argument. */
type BinaryMethod =
  | "add" | "sub" | "mul" | "div" | "rem" | "floorDiv" | "pow" | "min" | "max" | "atan2"
  | "lt" | "le" | "gt" | "ge" | "eq" | "ne" | "and" | "or"
  | "bitAnd" | "bitOr" | "bitXor" | "shl" | "shr" | "ushr";

/** A staged scalar of any dtype. */
export interface Scalar
  extends Record<UnaryMethod, () => Scalar>,
    Record<BinaryMethod, (other: Operand | boolean) => Scalar> {
  readonly dtype: frontend.DType;
  where<T = Scalar>(whenTrue: NoInfer<T | number | boolean>, whenFalse: unknown): T;
}

/** A staged vector of any element. */
export interface Vector {
  get(index: Operand): unknown;
  getOr(index: Operand, fallback: unknown): unknown;
  size(): Scalar;
  with(index: Operand, value: unknown): Vector;
  map(f: Callback): Vector;
  slice(start?: Operand, end?: Operand): Vector;
  concat(...others: Vector[]): Vector;
  reduce(init: unknown, op: Callback): unknown;
  scan(init: unknown, op: Callback): Vector;
  sort(): Vector;
  argsort(): Vector;
}

/** The name of a function that reduces over indices. */
export type Reduction = "sum" | "prod" | "mean" | "minOf" | "maxOf" | "all" | "any" | Search;

/** The name of a function that finds a position. */
export type Search = "argmin" | "argmax";

/** What `jit` returns. */
export interface Compiled extends Callback {
  program: Callback;
  explain: Callback;
}

interface Untyped
  extends Record<Reduction | "fold" | "whileLoop" | "scatter" | "wrap" | "evaluate", Callback>,
    Record<"float" | "float32" | "int" | "bool", (value: unknown) => Scalar> {
  array(...args: unknown[]): Vector;
  jit(...args: unknown[]): Compiled;
  ext(...args: unknown[]): Callback;
  grad(...args: unknown[]): Callback;
  valueAndGrad(...args: unknown[]): Callback;
  stopGradient(value: unknown): unknown;
}

/** What the frontend tells and does for an embedder. */
export interface Tracer {
  isStaged(value: unknown): boolean;
  isTracing(): boolean;
  locate(name: string): string;
  check(
    name: string,
    rule: "equal" | "nonNegative",
    sizes: Scalar[],
    text: { subject: string; sources: string[]; fix: string },
  ): Scalar;
  keep(value: Scalar): () => Scalar | undefined;
}

/** The frontend's functions. */
export const ein: Untyped = frontend as unknown as Untyped;

type Embed = (embedder: { site(): unknown; conditions(): readonly Scalar[] }) => Tracer;

/** Connects this notation to the tracer. */
export const embed: Embed = internal.embed as unknown as Embed;
