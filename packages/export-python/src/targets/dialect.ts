import type { arrays } from "@ein/compiler";
import type { DType } from "@ein/core";
import type { Expression, Part } from "../syntax/expression.js";

/** What the printing of one call may ask. */
export interface CallContext {
  readonly result: arrays.ArrayRegister;
  /** An operand. One on the host is a plain Python number or bool. */
  of(operand: arrays.Operand): Expression;
  callOf(array: arrays.ArrayRegister): arrays.Call | undefined;
}

/** How each call is written. A literal is a constant of the module. */
export type CallTable = {
  readonly [Op in Exclude<arrays.Call["op"], "literal">]: (
    call: Extract<arrays.Call, { op: Op }>,
    context: CallContext,
  ) => Expression;
};

/** The Python source of private functions, by name. A module gets those that it mentions. */
export type Helpers = Readonly<Record<string, string>>;

/** One Python library. */
export interface Dialect {
  /** Its name, for people. */
  readonly library: string;
  /** A module has those that it uses. */
  readonly imports: readonly string[];
  readonly decorator?: string;
  /** The size to which the temporaries of a reduction are held. */
  readonly blockElements: number;
  /** Whether arrays are written to: a scatter is then a statement, and `+=` reuses memory. */
  readonly writesInPlace: boolean;
  readonly calls: CallTable;
  readonly helpers: Helpers;
  /** A keyword parameter that the function has if its body mentions it. */
  readonly keyword?: { readonly name: string; readonly initial: string; readonly meaning: string };

  /** The statements that come before the checks of the arguments, given the arrays among them. */
  prologue(arrays: readonly string[], mentions: ReadonlySet<string>): string[];
  /** A checked and converted argument. */
  argument(name: string, register: arrays.Register): Expression;
  /** A flat array from a list, or from little-endian bytes. */
  constant(source: string, dtype: DType, isBytes: boolean): string;
  /** A constant of the module as an array of the function. */
  load(name: string): Expression;
  copy(array: Part): Expression;
  /** A result of rank 0, which shares no memory. */
  scalar(value: Expression, operand: arrays.Operand): Expression;
  /** The element of an array of rank 0, for `int` or `bool` to convert. */
  element(array: Expression): Expression;
  /** For a lazy library, a statement that computes these variables and keeps their values. */
  settle?(states: readonly string[]): string;
  /** A list of arrays joined along an axis. */
  join(list: Part, axis: number): Expression;
}
