/** The frontend's function forms, for code that is moving from it. Operators do the same. */
import { apply } from "../calls/apply.js";
import { toSingle } from "../numbers/arithmetic.js";
import { truthy } from "../numbers/logic.js";
import { type BinaryOperator, operate } from "../numbers/operators.js";
import { isScalar } from "../staging/context.js";
import { ein, type Scalar } from "../staging/frontend.js";
import { choose } from "../values/choose.js";
import { entry } from "./entry.js";

type OfMany = (first: number, ...others: number[]) => number;
type OfTwo = (a: number, b: number) => number;

function chain<F>(op: BinaryOperator): F {
  return entry((...operands) => operands.reduce((a, b) => operate(op, a, b)));
}

/** The sum of its arguments, `a + b + …`. */
export const add: OfMany = chain("+");

/** The product of its arguments, `a * b * …`. */
export const mul: OfMany = chain("*");

/** The difference `a - b`. */
export const sub: OfTwo = chain("-");

/** The quotient `a / b`. */
export const div: OfTwo = chain("/");

/** The least of its arguments, as `Math.min` gives it. For an array, use `minOf`. */
export const min: OfMany = entry((...operands) => apply(Math.min, undefined, operands));

/** The greatest of its arguments, as `Math.max` gives it. For an array, use `maxOf`. */
export const max: OfMany = entry((...operands) => apply(Math.max, undefined, operands));

/** `condition ? whenTrue : whenFalse`, with both sides computed first. */
export const where: <T>(condition: unknown, whenTrue: T, whenFalse: T) => T = entry((test, a, b) =>
  choose(truthy(test), a, b, "the value"),
);

function conversion<F>(name: "float" | "float32" | "int" | "bool", of: (x: Scalar) => unknown): F {
  return entry((x) => (isScalar(x) ? of(x) : ein[name](x)));
}

/** Makes a staged Float of a number. */
export const float: (x: number) => number = conversion("float", (x) => x.float());

/** Makes a staged Float32 of a number, as an argument of a `jit` function or an element to store. */
export const float32: (x: number) => number = conversion("float32", toSingle);

/** Makes a staged Int of a whole number, as in `f(xs, int(3))`. A staged one is truncated and saturates. */
export const int: (x: number) => number = conversion("int", (x) => x.int());

/** Makes a staged Bool of a boolean. */
export const bool: (x: boolean) => boolean = conversion("bool", truthy);
