/** Python expressions as text, with parentheses only where Python or a reader needs them. */

// biome-ignore format: loosest first, one level to a line
const PRECEDENCE = {
  if: 0,
  or: 1,
  and: 2,
  not: 3,
  "<": 4, "<=": 4, ">": 4, ">=": 4, "==": 4, "!=": 4,
  "|": 5,
  "^": 6,
  "&": 7,
  "<<": 8, ">>": 8,
  "+": 9, "-": 9,
  "*": 10, "/": 10, "//": 10, "%": 10, "@": 10,
  unary: 11,
  "**": 12,
  atom: 13,
} as const;

/** An operator between two operands. */
export type Operator = Exclude<keyof typeof PRECEDENCE, "if" | "not" | "unary" | "atom">;

/** An expression, and how tightly its outermost operator binds. */
export interface Expression {
  readonly text: string;
  readonly precedence: number;
  /** Its parts, if it is an operator between two operands. */
  readonly infix?: { readonly left: string; readonly operator: Operator; readonly right: string };
}

/** An expression, or text that needs no parentheses where it goes. */
export type Part = Expression | string | number;

/** A name or a literal. */
export function atom(text: string): Expression {
  return { text, precedence: text.startsWith("-") ? PRECEDENCE.unary : PRECEDENCE.atom };
}

function bound(part: Part, least: number): string {
  const { text, precedence } = typeof part === "object" ? part : atom(`${part}`);
  return precedence < least ? `(${text})` : text;
}

/** `a, b, c` */
export const commas = (parts: readonly Part[]): string =>
  parts.map((part) => bound(part, 0)).join(", ");

/** `(a, b)` or `(a,)` */
export const tuple = (parts: readonly Part[]): string =>
  `(${commas(parts)}${parts.length === 1 ? "," : ""})`;

/** `f(a, b)` */
export const apply = (f: string, ...args: Part[]): Expression => atom(`${f}(${commas(args)})`);

/** `x.name` */
export const member = (x: Part, name: string): Expression =>
  atom(`${bound(x, PRECEDENCE.atom)}.${name}`);

/** `x.name(a, b)` */
export const method = (x: Part, name: string, ...args: Part[]): Expression =>
  apply(member(x, name).text, ...args);

/** `x[a, b]` */
export const subscript = (x: Part, parts: readonly Part[]): Expression =>
  atom(`${bound(x, PRECEDENCE.atom)}[${commas(parts)}]`);

/** `-x`, `~x` or `not x` */
export function prefix(operator: "-" | "~" | "not", x: Part): Expression {
  return operator === "not"
    ? { text: `not ${bound(x, PRECEDENCE["|"])}`, precedence: PRECEDENCE.not }
    : { text: operator + bound(x, PRECEDENCE["**"]), precedence: PRECEDENCE.unary };
}

/** `x + y`, in the order of evaluation given. */
export function infix(x: Part, operator: Operator, y: Part): Expression {
  const precedence = PRECEDENCE[operator];
  // Comparisons would chain, and `**` groups to the right.
  const groupsLeft = precedence !== PRECEDENCE["<"] && operator !== "**";
  const left = bound(x, groupsLeft ? precedence : precedence + 1);
  const text = `${left} ${operator} ${bound(y, precedence + 1)}`;
  return { text, precedence, infix: { left, operator, right: bound(y, 0) } };
}

/** `x if condition else y` */
export function conditional(condition: Part, x: Part, y: Part): Expression {
  const [test, first, second] = [condition, x, y].map((part) => bound(part, PRECEDENCE.or));
  return { text: `${first} if ${test} else ${second}`, precedence: PRECEDENCE.if };
}
