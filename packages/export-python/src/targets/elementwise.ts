/** Operations on elements: an operator or function where it has Ein's meaning, or else a helper. */
import type { arrays } from "@ein/compiler";
import { type DType, isFloat } from "@ein/core";
import { apply, type Expression, infix, type Operator, prefix } from "../syntax/expression.js";
import { scalarLiteral } from "../syntax/literals.js";
import type { CallContext } from "./dialect.js";

/** Where the libraries differ. */
export interface Elementwise {
  /** The name under which the library is imported. */
  readonly module: string;
  /** The functions that it does not call what Ein does. */
  readonly functions: Readonly<Partial<Record<arrays.ElementOp, string>>>;
  dtype(dtype: DType): string;
  /** A Python scalar as a value of this dtype. */
  typed(value: Expression, dtype: DType): Expression;
  /** Whether a plain Python scalar takes the dtype of the operands beside it. */
  adapts(scalar: arrays.Host, beside: readonly arrays.Operand[]): boolean;
  cast(array: Expression, dtype: DType): Expression;
}

/** The operators that mean the same on arrays and on Python's integers, until those overflow. */
// biome-ignore format: a table
export const OPERATORS: Readonly<Partial<Record<arrays.ElementOp, Operator>>> = {
  add: "+", sub: "-", mul: "*", div: "/", bitAnd: "&", bitOr: "|", bitXor: "^",
  lt: "<", le: "<=", gt: ">", ge: ">=", eq: "==", ne: "!=",
};

/** `x - 1` for `x + -1`, where the constant has an opposite. */
export function subtraction(x: Expression, y: arrays.Operand): Expression | undefined {
  if (y.kind !== "immediate" || !(Number(y.value) < 0 && Number(y.value) > -(2 ** 31)))
    return undefined;
  return infix(x, "-", scalarLiteral(y.dtype, y.value).slice(1));
}

const constantOf = (operand?: arrays.Operand): number =>
  operand?.kind === "immediate" ? Number(operand.value) : Number.NaN;

/** One `map`. */
export function printMap(
  library: Elementwise,
  { f, args }: Extract<arrays.Call, { op: "map" }>,
  { of, result }: CallContext,
): Expression {
  const values = f === "select" ? args.slice(1) : args;
  const [x, y] = values;
  const { dtype } = x;
  const typed = (arg: arrays.Operand): Expression =>
    arg.kind === "array" ? of(arg) : library.typed(of(arg), arg.dtype);
  const isPlain = (arg: arrays.Operand): boolean =>
    arg.kind === "array" || library.adapts(arg, values);
  const plain = (arg: arrays.Operand): Expression => (isPlain(arg) ? of(arg) : typed(arg));
  const binary = (operator: Operator): Expression => infix(plain(x), operator, plain(y));
  const helper = (name: string): Expression => apply(name, ...values.map(typed));
  const builtIn = (operands: Expression[]): Expression =>
    apply(`${library.module}.${library.functions[f] ?? f.toLowerCase()}`, ...operands);
  const isNumPy = library.module === "np";

  switch (f) {
    case "select":
      return builtIn([typed(args[0]), ...values.map(plain)]);
    case "add":
      return (isPlain(y) && subtraction(plain(x), y)) || binary("+");
    case "div":
      // PyTorch divides a plain number by a tensor by way of the reciprocal.
      return isNumPy ? binary("/") : infix(typed(x), "/", plain(y));
    case "and":
      return binary("&");
    case "or":
      return binary("|");
    case "not":
      return prefix("~", of(x));
    case "neg":
      return prefix("-", of(x));
    case "abs":
      return apply("abs", of(x));
    case "sign":
      return isFloat(dtype) ? helper("_sign") : builtIn([of(x)]);
    case "round":
      return helper("_round");
    case "log1p":
      return isNumPy ? builtIn([of(x)]) : helper("_log1p");
    case "pow":
      if (!isFloat(dtype)) return helper("_integer_power");
      if (constantOf(y) === 2 && isPlain(y)) return infix(of(x), "**", 2);
      return helper("_power");
    case "mod":
      if (isNumPy || (!isFloat(dtype) && constantOf(y) > 0)) return binary("%");
      return helper(isFloat(dtype) ? "_mod" : "_integer_mod");
    case "rem":
      if (isNumPy) return builtIn(values.map(plain));
      return helper(isFloat(dtype) ? "_rem" : "_integer_rem");
    case "floorDiv":
      if (isFloat(dtype)) return helper("_floor_divide");
      return isNumPy ? binary("//") : helper("_integer_divide");
    case "shl":
    case "shr": {
      const mask = dtype === "i64" ? 63 : 31;
      const isInRange = constantOf(y) >= 0 && constantOf(y) <= mask;
      const bits: arrays.Host = { kind: "immediate", dtype, value: mask };
      const count = isInRange
        ? plain(y)
        : infix(typed(y), "&", library.adapts(bits, [y]) ? of(bits) : typed(bits));
      return infix(typed(x), f === "shl" ? "<<" : ">>", count);
    }
    case "ushr":
      return helper("_shift_unsigned");
    case "toF64":
    case "toF32":
    case "toI32":
    case "toI64": {
      if (isFloat(dtype) && !isFloat(result.dtype))
        return apply("_saturate", of(x), library.dtype(result.dtype));
      // An Int64 becomes a Float32 by way of a Float.
      const source = dtype === "i64" && f === "toF32" ? library.cast(of(x), "f64") : of(x);
      return library.cast(source, result.dtype);
    }
    default: {
      const operator = OPERATORS[f];
      return operator ? binary(operator) : builtIn(values.map(isNumPy ? plain : typed));
    }
  }
}
