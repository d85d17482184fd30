/** The statements that write to an array, which only NumPy gets. */
import type { arrays } from "@ein/compiler";
import type { Expression } from "../syntax/expression.js";
import type { CallContext } from "../targets/dialect.js";
import type { FunctionPrinter } from "./function-printer.js";
import type { Variables } from "./variables.js";

type CallStatement = Extract<arrays.Statement, { kind: "call" }>;

/** A scatter, which writes to its target if that is dead, and otherwise to a copy. */
export function printScatter(
  { dialect, ownership }: FunctionPrinter,
  statement: CallStatement,
  call: Extract<arrays.Call, { op: "scatter" }>,
  context: CallContext,
  scope: Variables,
): void {
  const { result } = statement;
  const isInPlace = ownership.mayOverwrite(call.array, statement, scope.block);
  const isOverwritten = (operand: arrays.Operand): boolean =>
    isInPlace && ownership.overlap(operand, call.array);
  const target = scope.take(call.array);
  if (isInPlace && /^\w+$/.test(target.text)) scope.bound.set(result, target.text);
  else scope.assign(result, isInPlace ? target : dialect.copy(target), "updated");

  const of = (operand: arrays.Operand): Expression =>
    isOverwritten(operand) ? dialect.copy(scope.of(operand)) : scope.of(operand);
  const { text } = scope.consume([call.indices, call.values], () =>
    dialect.calls.scatter({ ...call, array: result }, { ...context, of }),
  );
  scope.flush(isOverwritten);
  scope.lines.push({ text });
}

/**
 * Prints `x += y` for the value `x + y` if `x` is a dead variable, and says whether it did. Within
 * one expression NumPy reuses its temporaries by itself.
 */
export function printUpdate(
  { extents, ownership }: FunctionPrinter,
  statement: CallStatement,
  { infix }: Expression,
  scope: Variables,
): boolean {
  const { call, result } = statement;
  if (call.op !== "map" || !infix || !["+", "-", "*", "/"].includes(infix.operator)) return false;
  const [x] = call.args;
  const isReusable =
    x.kind === "array" &&
    x.rank > 0 &&
    x.rank === result.rank &&
    scope.bound.get(x) === infix.left &&
    extents.isWhole(x) &&
    ownership.mayOverwrite(x, statement, scope.block);
  if (!isReusable) return false;
  scope.flush((operand) => ownership.overlap(operand, x));
  scope.lines.push({ text: `${infix.left} ${infix.operator}= ${infix.right}` });
  scope.bound.set(result, infix.left);
  return true;
}
