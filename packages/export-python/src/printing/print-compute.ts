import type { arrays } from "@ein/compiler";
import { InternalError } from "@ein/core";
import type { Ranges } from "../analysis/ranges.js";
import { apply, conditional, type Expression, infix, prefix } from "../syntax/expression.js";
import { OPERATORS, subtraction } from "../targets/elementwise.js";

/** An operation on Python's own integers and bools. The caller wraps one that can overflow. */
export function printCompute(
  { f, args }: Extract<arrays.Query, { op: "compute" }>,
  of: (operand: arrays.Operand) => Expression,
  ranges: Ranges,
): Expression {
  const [x, y, z] = args.map(of);
  const [least, greatest] = ranges.of(args[args.length - 1]);
  const bits = (): Expression => (least >= 0 && greatest < 32 ? y : infix(y, "&", 31));
  // biome-ignore format: one operation to a line
  switch (f) {
    case "select": return conditional(x, y, z);
    case "add": return subtraction(x, args[1]) ?? infix(x, "+", y);
    case "neg": return prefix("-", x);
    case "not": return prefix("not", x);
    case "and": case "or": return infix(x, f, y);
    case "abs": case "min": case "max": return apply(f, ...args.map(of));
    case "sign": return apply("max", -1, apply("min", x, 1));
    case "pow": return apply("_int_power", x, y);
    case "mod": return least > 0 ? infix(x, "%", y) : apply("_int_mod", x, y);
    case "rem": return apply("_int_rem", x, y);
    case "floorDiv": return least > 0 ? infix(x, "//", y) : apply("_int_divide", x, y);
    case "shl": return apply("_wrap", infix(x, "<<", bits()));
    case "shr": return infix(x, ">>", bits());
    case "ushr": return apply("_wrap", infix(infix(x, "&", "0xFFFFFFFF"), ">>", bits()));
    case "toI32": return apply("int", x);
  }
  const operator = OPERATORS[f];
  if (!operator) throw new InternalError(`${f} is not an operation on the host`);
  return infix(x, operator, y);
}
