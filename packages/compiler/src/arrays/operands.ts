import type {
  ArrayRegister,
  Block,
  Call,
  Immediate,
  Operand,
  Query,
  Register,
  Statement,
} from "./nodes.js";

/** An Int constant. */
export const int = (value: number): Immediate => ({
  kind: "immediate",
  dtype: "i32",
  value: value | 0,
});

/** Whether an operand is an array of the library, and not a scalar on the host. */
export const isArray = (operand: Operand): operand is ArrayRegister => operand.kind === "array";

/** Whether two operands are the same register or equal constants. */
export function isSame(left: Operand, right: Operand): boolean {
  if (left.kind !== "immediate" || right.kind !== "immediate") return left === right;
  return Object.is(left.value, right.value);
}

/** What a call or a query reads. */
export function operandsOf(call: Call | Query): Operand[] {
  return Object.values(call)
    .flat()
    .filter((part): part is Operand => typeof part === "object" && "kind" in part);
}

/** The blocks directly inside a statement, in order. */
export function blocksOf(statement: Statement): readonly Block[] {
  if (statement.kind === "repeat") return [statement.test, statement.body];
  return "body" in statement ? [statement.body] : [];
}

/** What a statement reads as it starts. */
export function inputsOf(statement: Statement): readonly Operand[] {
  switch (statement.kind) {
    case "call":
      return operandsOf(statement.call);
    case "query":
      return operandsOf(statement.query);
    case "check":
      return statement.sizes;
    case "for":
      return [statement.count, ...statement.carried.map(({ init }) => init)];
    case "repeat":
      return statement.carried.map(({ init }) => init);
    case "blocks":
      return [statement.count, statement.length];
    case "callHost":
      return [...statement.batch, ...statement.args, ...(statement.mask ? [statement.mask] : [])];
    case "free":
      return [];
  }
}

/** What a statement reads at the end of its blocks. */
export function yieldsOf(statement: Statement): readonly Operand[] {
  if (statement.kind === "blocks") return statement.yields;
  const nexts = "carried" in statement ? statement.carried.map(({ next }) => next) : [];
  return statement.kind === "repeat" ? [statement.condition, ...nexts] : nexts;
}

/** The registers that a statement defines for the statements after it. */
export function resultsOf(statement: Statement): readonly Register[] {
  if ("result" in statement) return [statement.result];
  if ("results" in statement) return statement.results;
  return "carried" in statement ? statement.carried.map(({ result }) => result) : [];
}
