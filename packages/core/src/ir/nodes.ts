/**
 * Program: a graph of frozen nodes, in which a shared value is one shared object.
 *
 * There are no blocks. A node belongs to the innermost `Lambda` whose parameters it depends on, or
 * to the top level, and is evaluated once each time that lambda is. Evaluation is strict: both
 * sides of a `select` are evaluated.
 */
import type { Value } from "../backend.js";
import type { Tensor } from "../tensor.js";
import type { Scalar, ValueType } from "../types.js";
import type { ScalarOp } from "./scalar-ops.js";

/** The version of Program, and of its JSON form. */
export const PROGRAM_VERSION = 1;

/** A pure function from arrays and scalars to arrays and scalars. */
export interface Program {
  readonly version: typeof PROGRAM_VERSION;
  readonly params: readonly Variable[];
  /** Evaluated before the results, only for the errors that they raise. */
  readonly checks: readonly Expr[];
  readonly results: readonly Expr[];
}

/** The inside of a loop. Each variable is a parameter of exactly one lambda, or of the program. */
export interface Lambda {
  readonly params: readonly Variable[];
  readonly results: readonly Expr[];
}

/** Any node of a Program. */
export type Node = Expr | Producer;

/** A node with one value. */
export type Expr =
  | Constant
  | Literal
  | Variable
  | Operation
  | Select
  | Get
  | Size
  | Update
  | Argsort
  | Check
  | Output;

/** A node with several values, which are read through `Output`. */
export type Producer = Loop | Call;

/** A producer that has a lambda. */
export type Loop = Comprehension | Aggregate | Fold | While | Reduce | Scan | Scatter;

interface Typed {
  readonly type: ValueType;
}

interface MultiTyped {
  readonly types: readonly ValueType[];
}

/**
 * The size that a loop promises for each axis of a value. A value that breaks the promise is a
 * `ShapeError`. `null` promises nothing. The sizes are evaluated outside the loop.
 */
export type DeclaredShape = readonly (Expr | null)[];

/** A scalar known when the program is built. */
export interface Constant extends Typed {
  readonly kind: "constant";
  readonly value: Scalar;
}

/** An array of rank 1 or more that is part of the program. */
export interface Literal extends Typed {
  readonly kind: "literal";
  readonly tensor: Tensor;
}

/** A parameter, index or accumulator. Its identity is the object: the name is only for people. */
export interface Variable extends Typed {
  readonly kind: "variable";
  readonly name: string;
}

/** One of `SCALAR_OPS`, on scalars of one dtype. */
export interface Operation extends Typed {
  readonly kind: "operation";
  readonly op: ScalarOp;
  readonly args: readonly Expr[];
}

/** Picks one of two values of one type. Their sizes may differ. */
export interface Select extends Typed {
  readonly kind: "select";
  readonly condition: Expr;
  readonly whenTrue: Expr;
  readonly whenFalse: Expr;
}

/** Indexes the first axis, clamping. If that axis is empty it gives zeros in the other axes. */
export interface Get extends Typed {
  readonly kind: "get";
  readonly array: Expr;
  readonly index: Expr;
}

/** The size of one axis. */
export interface Size extends Typed {
  readonly kind: "size";
  readonly array: Expr;
  readonly axis: number;
}

/**
 * A copy of `array` with `value` at `indices`, or unchanged if any index is out of range.
 * In range, a `value` with another shape than the element it replaces is a `ShapeError`.
 */
export interface Update extends Typed {
  readonly kind: "update";
  readonly array: Expr;
  readonly indices: readonly Expr[];
  readonly value: Expr;
}

/** The positions that sort a vector of scalars: ascending and stable, NaN last, 0 equal to −0. */
export interface Argsort extends Typed {
  readonly kind: "argsort";
  readonly vector: Expr;
}

/** `equal` takes two sizes and the others take one. */
export type SizeRule = "equal" | "nonNegative" | "nonEmpty";

/** What the error of a failed `Check` says. All of it is free text. */
export interface CheckSite {
  /** What has the size, such as "index k". */
  readonly subject: string;
  /** Where each size came from, such as "axis 1 of a". */
  readonly sources: readonly string[];
  /** The user's call, such as "sum (src/model.ts:12:19)", or "" if it is unknown. */
  readonly location: string;
  /** A sentence that says how to mend it. */
  readonly fix: string;
}

/** Gives the first of `sizes` if they keep the rule, and otherwise raises a `ShapeError`. */
export interface Check extends Typed {
  readonly kind: "check";
  readonly rule: SizeRule;
  readonly sizes: readonly Expr[];
  readonly site: CheckSite;
}

/** One value of a producer. */
export interface Output extends Typed {
  readonly kind: "output";
  readonly producer: Producer;
  readonly position: number;
}

/**
 * One array for each result of `body: (i) => elements`. A negative size is a `ShapeError`.
 * `shapes` describes the elements. An axis left `null` takes its size from the first element, or 0
 * if there is none, and the other elements must agree.
 */
export interface Comprehension extends MultiTyped {
  readonly kind: "array";
  readonly count: Expr;
  readonly body: Lambda;
  readonly shapes: readonly DeclaredShape[];
}

/** A built-in reduction. `argmin` and `argmax` give an Int, which is 0 over an empty range. */
export type AggregateOp = "sum" | "prod" | "min" | "max" | "all" | "any" | "argmin" | "argmax";

/** Reduces each scalar result of `body: (i) => elements` by its own op, in any grouping. */
export interface Aggregate extends MultiTyped {
  readonly kind: "aggregate";
  readonly count: Expr;
  readonly ops: readonly AggregateOp[];
  readonly body: Lambda;
}

/** Applies `body: (i, ...state) => state` in order. `shapes` holds for the state at every step. */
export interface Fold extends MultiTyped {
  readonly kind: "fold";
  readonly count: Expr;
  readonly inits: readonly Expr[];
  readonly body: Lambda;
  readonly shapes: readonly DeclaredShape[];
}

/**
 * Applies `body: (...state) => [condition, ...state]` while the condition holds. What the condition
 * does not need is evaluated only when it is true. `shapes` holds for the state at every step.
 */
export interface While extends MultiTyped {
  readonly kind: "while";
  readonly inits: readonly Expr[];
  readonly body: Lambda;
  readonly shapes: readonly DeclaredShape[];
}

/**
 * Combines `inits` and the results of `body: (i) => elements`, in order but in any grouping, by the
 * associative `combine: (...left, ...right) => combined`. `shapes` holds for `inits` and for every
 * combination that starts from them.
 */
export interface Reduce extends MultiTyped {
  readonly kind: "reduce";
  readonly count: Expr;
  readonly inits: readonly Expr[];
  readonly body: Lambda;
  readonly combine: Lambda;
  readonly shapes: readonly DeclaredShape[];
}

/** The running results of a `Reduce`, one for each element. Each must have the shape of its init. */
export interface Scan extends MultiTyped {
  readonly kind: "scan";
  readonly count: Expr;
  readonly inits: readonly Expr[];
  readonly body: Lambda;
  readonly combine: Lambda;
}

/**
 * Copies of `inits` with the values of `body: (i) => [...indices, ...values]` merged in, as by
 * `Update`. `combine: (...old, ...values) => merged` is associative and commutative. If it is
 * `null` the last write wins. The indexed axes have the same sizes in all of `inits`.
 */
export interface Scatter extends MultiTyped {
  readonly kind: "scatter";
  readonly count: Expr;
  readonly inits: readonly Expr[];
  readonly body: Lambda;
  readonly combine: Lambda | null;
}

/** A JavaScript function that a program calls. */
export interface HostFunction {
  readonly name: string;
  readonly resultTypes: readonly ValueType[];
  /** Computes one element. It returns values of exactly `resultTypes`, or throws. */
  readonly apply: (args: readonly Value[]) => readonly Value[];
  /** Computes many elements at once, on a library's arrays with leading batch axes. */
  readonly batched?: (args: readonly unknown[]) => readonly unknown[];
}

/** Calls the host. Two calls are never merged, and one is never repeated. */
export interface Call extends MultiTyped {
  readonly kind: "call";
  readonly host: HostFunction;
  readonly args: readonly Expr[];
  /** Values that the call depends on without reading them, which keep it inside its loops. */
  readonly anchors: readonly Expr[];
}
