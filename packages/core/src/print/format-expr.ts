import type { Constant, Expr, Literal, Output, Variable } from "../ir/nodes.js";
import type { ScalarOp } from "../ir/scalar-ops.js";
import { formatScalar } from "../scalars.js";
import { formatList } from "../shape.js";
import { readScalar } from "../storage.js";

/** The text of an expression. */
export interface Phrase {
  readonly text: string;
  /** How tightly it holds together: an operator that binds tighter puts it in parentheses. */
  readonly binding: number;
  /** How many expressions are inside one another in it. */
  readonly depth: number;
  /** For `a[i, j]`, the text without the last bracket, so that another index can join it. */
  readonly open?: string;
}

const CHOICE = 0;
const COMPARISON = 3;
const ATOM = 6;

const INFIX: Partial<Record<ScalarOp, readonly [symbol: string, binding: number]>> = {
  or: ["||", 1],
  and: ["&&", 2],
  lt: ["<", COMPARISON],
  le: ["<=", COMPARISON],
  gt: [">", COMPARISON],
  ge: [">=", COMPARISON],
  eq: ["==", COMPARISON],
  ne: ["!=", COMPARISON],
  add: ["+", 4],
  sub: ["-", 4],
  mul: ["*", 5],
  div: ["/", 5],
};

const SHOWN_ELEMENTS = 6;

/** A name or a constant. */
export function atom(text: string): Phrase {
  return { text, binding: ATOM, depth: 0 };
}

/** A constant whose text shows its dtype: `1`, `1n`, `1.0` or `1.0f`. */
export function formatConstant({ type: { dtype }, value }: Constant): string {
  const text = formatScalar(dtype, value);
  if (dtype === "i64") return `${text}n`;
  if (dtype === "i32" || dtype === "bool") return text;
  return (/^-?\d+$/.test(text) ? `${text}.0` : text) + (dtype === "f32" ? "f" : "");
}

/** The type, the shape and the first elements of a literal. */
export function formatLiteral({ tensor: { dtype, shape, data } }: Literal): string {
  const shown = Array.from({ length: Math.min(data.length, SHOWN_ELEMENTS) }, (_, position) =>
    formatScalar(dtype, readScalar(dtype, data, position)),
  );
  if (data.length > shown.length) shown.push("…");
  return `${dtype}${formatList(shape)} {${shown.join(", ")}}`;
}

/** Writes one expression, given the text of its operands. */
export function formatExpr(
  expr: Exclude<Expr, Variable | Output>,
  phraseOf: (operand: Expr) => Phrase,
): Phrase {
  let depth = 0;
  const text = (operand: Expr, binding = CHOICE): string => {
    const phrase = phraseOf(operand);
    depth = Math.max(depth, phrase.depth + 1);
    return phrase.binding < binding ? `(${phrase.text})` : phrase.text;
  };
  const list = (operands: readonly Expr[]): string => operands.map((e) => text(e)).join(", ");
  const phrase = (whole: string, binding = ATOM): Phrase => ({ text: whole, binding, depth });

  switch (expr.kind) {
    case "constant":
      return atom(formatConstant(expr));
    case "literal":
      return phrase(formatLiteral(expr));
    case "operation": {
      const infix = INFIX[expr.op];
      if (!infix) return phrase(`${expr.op}(${list(expr.args)})`);
      const [symbol, binding] = infix;
      const left = text(expr.args[0], binding === COMPARISON ? binding + 1 : binding);
      return phrase(`${left} ${symbol} ${text(expr.args[1], binding + 1)}`, binding);
    }
    case "select": {
      const [condition, whenTrue] = [expr.condition, expr.whenTrue].map((e) => text(e, CHOICE + 1));
      return phrase(`${condition} ? ${whenTrue} : ${text(expr.whenFalse)}`, CHOICE);
    }
    case "get": {
      const array = text(expr.array, ATOM);
      const outer = phraseOf(expr.array).open;
      const open = `${outer === undefined ? `${array}[` : `${outer}, `}${text(expr.index)}`;
      return { ...phrase(`${open}]`), open };
    }
    case "size":
      return phrase(`size(${text(expr.array)}, ${expr.axis})`);
    case "update":
      return phrase(`update(${text(expr.array)}, [${list(expr.indices)}], ${text(expr.value)})`);
    case "argsort":
      return phrase(`argsort(${text(expr.vector)})`);
    case "check":
      return phrase(`check ${expr.rule}(${list(expr.sizes)})`);
  }
}
