import type { loops } from "@ein/compiler";
import type { DType } from "@ein/core";

/**
 * A C expression for an operation. All of the types in it have the operation's number of lanes.
 *
 * | Text             | Meaning                                                              |
 * |------------------|----------------------------------------------------------------------|
 * | `$0`, `$1`, `$2` | the operands                                                         |
 * | `<f64>`          | the type for a dtype. `<T>` is the operands' and `<U>` its unsigned  |
 * | `<M>`            | the mask that C gives for a comparison of the operands               |
 * | `@lt.T(…)`       | another operation, on that dtype                                     |
 * | `«$0[#]»`        | the text once for each lane, between commas, with its number for `#` |
 */
export type Template = string;

/** Templates by the dtype of the first operand, or for `select` of the values. */
export type Templates = Partial<Record<DType, Template>>;

/** The loop IR's operations, and those that only templates and the printer use. */
export type Operation =
  | loops.LoopOp
  /** `(address)` and `(address, value)`. */
  | "load"
  | "store"
  /** Between a Bool vector and a mask as wide as the dtype. */
  | "toMask"
  | "toBool"
  /** `select` by such a mask. */
  | "blend"
  /** `min` and `max` where the first operand is known not to be NaN. */
  | "minOf"
  | "maxOf";

/** Templates for each operation. */
export type TemplateTable = Partial<Record<Operation, Templates>>;

/** A template for both floats. `%f` is the suffix of a C function for the type. */
export function floats(text: Template): Templates {
  return { f64: text.replaceAll("%f", ""), f32: text.replaceAll("%f", "f") };
}

/** A template for both integers. `%n` is the number of the highest bit. */
export function integers(text: Template): Templates {
  return { i32: text.replaceAll("%n", "31"), i64: text.replaceAll("%n", "63") };
}

/** A template for every dtype but Bool. */
export function numbers(text: Template): Templates {
  return { ...floats(text), ...integers(text) };
}

/** A template for every dtype. */
export function all(text: Template): Templates {
  return { ...numbers(text), bool: text };
}

/** The operations that C writes in the same way for scalars and vectors. */
export const COMMON_TEMPLATES: TemplateTable = {
  add: numbers("$0 + $1"),
  sub: numbers("$0 - $1"),
  mul: numbers("$0 * $1"),
  div: floats("$0 / $1"),
  neg: numbers("-$0"),
  and: { bool: "$0 & $1" },
  or: { bool: "$0 | $1" },
  bitAnd: integers("$0 & $1"),
  bitOr: integers("$0 | $1"),
  bitXor: integers("$0 ^ $1"),
  shl: integers("(<T>)((<U>)$0 << ($1 & %n))"),
  shr: integers("$0 >> ($1 & %n)"),
  ushr: integers("(<T>)((<U>)$0 >> ($1 & %n))"),
};
