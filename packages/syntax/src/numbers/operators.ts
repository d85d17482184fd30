/** The unary and binary operators, on any values. Those with no staged operand are JavaScript's own. */
import { at, isScalar, isStaged, isVector } from "../staging/context.js";
import { describe, refusal } from "../staging/errors.js";
import type { Operand, Scalar } from "../staging/frontend.js";
import { current } from "../staging/trace.js";
import { requireUsable } from "../staging/unusable.js";
import { presenceOf } from "../values/presence.js";
import {
  add,
  divide,
  multiply,
  negate,
  power,
  remainder,
  subtract,
  unaryPlus,
} from "./arithmetic.js";
import { bitwise, shift } from "./bits.js";
import { factsOf } from "./facts.js";
import { compare, not, type Truth, truthy } from "./logic.js";

type Forms = readonly [
  plain: (a: number, b: number) => unknown,
  staged: (a: Operand, b: Operand) => Scalar,
];

// biome-ignore format: one operator to a line
const BINARY = {
  "+": [(a, b) => a + b, add],
  "-": [(a, b) => a - b, subtract],
  "*": [(a, b) => a * b, multiply],
  "/": [(a, b) => a / b, divide],
  "%": [(a, b) => a % b, remainder],
  "**": [(a, b) => a ** b, power],
  "&": [(a, b) => a & b, (a, b) => bitwise("bitAnd", a, b)],
  "|": [(a, b) => a | b, (a, b) => bitwise("bitOr", a, b)],
  "^": [(a, b) => a ^ b, (a, b) => bitwise("bitXor", a, b)],
  "<<": [(a, b) => a << b, (a, b) => shift("shl", a, b)],
  ">>": [(a, b) => a >> b, (a, b) => shift("shr", a, b)],
  ">>>": [(a, b) => a >>> b, (a, b) => shift("ushr", a, b)],
  "<": [(a, b) => a < b, (a, b) => compare("lt", a, b)],
  "<=": [(a, b) => a <= b, (a, b) => compare("le", a, b)],
  ">": [(a, b) => a > b, (a, b) => compare("gt", a, b)],
  ">=": [(a, b) => a >= b, (a, b) => compare("ge", a, b)],
} satisfies Record<string, Forms>;

/** An arithmetic, bit or ordering operator. */
export type BinaryOperator = keyof typeof BINARY;

/** `value` as an operand of `name`, converted as JavaScript converts it. */
export function toOperand(name: string, value: unknown): Operand {
  if (isScalar(value)) return value;
  requireUsable(value);
  const isText = typeof value === "string";
  if (isText ? name !== "+" : typeof value !== "bigint" && !(value instanceof Object)) {
    return Number(value);
  }
  const cause = `an operand of ${name} is ${describe(value)}, beside or in place of a staged number`;
  const fix =
    isVector(value) || Array.isArray(value)
      ? "Nothing broadcasts. Work on the elements: array((i) => … v[i] …)."
      : "Use numbers and booleans. A staged value has no contents until the program runs.";
  throw refusal("type-mismatch", name, cause, fix);
}

/** `a op b`, at the current site. */
export function operate(op: BinaryOperator, a: unknown, b: unknown): unknown {
  if (!isStaged(a) && !isStaged(b)) return BINARY[op][0](a as number, b as number);
  return BINARY[op][1](toOperand(op, a), toOperand(op, b));
}

/** `a op b` */
export function binary(site: string, op: BinaryOperator, a: unknown, b: unknown): unknown {
  if (typeof a === "number" && typeof b === "number") return BINARY[op][0](a, b);
  return at(site, () => operate(op, a, b));
}

/** What `typeof` gives. */
function typeOf(value: unknown): string {
  requireUsable(value);
  if (!isScalar(value)) return typeof value;
  if (!factsOf(value).isMixed) return value.dtype === "bool" ? "boolean" : "number";
  const cause = "the value is a boolean on some paths and a number on others";
  throw refusal("type-mismatch", "the comparison", cause, "Convert it with Number or Boolean.");
}

/** A plain value that `instanceof` answers for as it should for `value`. */
export function likeness(value: unknown): unknown {
  return isVector(value) ? [] : isScalar(value) ? 0 : value;
}

/** `op x`. The operator "numeric" is the conversion that `x++` makes. */
export function unary(site: string, op: string, x: unknown): unknown {
  return at(site, () => {
    if (op === "!") return not(truthy(x));
    if (op === "typeof") return typeOf(x);
    if (isStaged(x)) {
      const operand = toOperand(op, x) as Scalar;
      if (op === "~") return bitwise("bitXor", operand, -1);
      return op === "-" ? negate(operand) : unaryPlus(operand);
    }
    const plain = x as number;
    if (op === "numeric" && typeof x === "bigint") return x;
    return op === "-" ? -plain : op === "~" ? ~plain : +plain;
  });
}

/** The value of `x` after `x++` or `x--`. */
export function step(site: string, op: "+" | "-", x: unknown): unknown {
  const old = typeof x === "number" ? x : unary(site, "numeric", x);
  return binary(site, op, old, typeof old === "bigint" ? 1n : 1);
}

/** `a === b` or `a == b`, at the current site. */
export function areEqual(a: unknown, b: unknown, isStrict = true): Truth {
  requireUsable(a);
  requireUsable(b);
  if (b === undefined || (b === null && !isStrict)) {
    const isPresent = presenceOf(a);
    if (isPresent) return not(isPresent);
  } else if (a === undefined || (a === null && !isStrict)) return areEqual(b, a, isStrict);
  if (a === undefined || a === null || b === undefined || b === null) {
    return a === b || (!isStrict && (a ?? b ?? null) === null);
  }
  if (isScalar(a) || isScalar(b)) {
    if (isStrict && typeOf(a) !== typeOf(b)) return false;
    return compare("eq", toOperand("==", a), toOperand("==", b));
  }
  const hasNoIdentity = (x: object): boolean => isVector(x) || !!current.trace?.copied.has(x);
  if (a !== b && a instanceof Object && b instanceof Object && [a, b].some(hasNoIdentity)) {
    const cause = "arrays and objects that are staged have no identity to compare";
    throw refusal("cannot-stage", "===", cause, "Compare their elements or fields.");
  }
  // biome-ignore lint/suspicious/noDoubleEquals: this is the user's ==
  return isStrict ? a === b : a == b;
}

/** `a op b`, for the four equality operators. */
export function equality(site: string, op: string, a: unknown, b: unknown): Truth {
  const isEqual = at(site, () => areEqual(a, b, op.length === 3));
  return op[0] === "!" ? not(isEqual) : isEqual;
}
