import type {
  Block,
  Boundary,
  Carried,
  For,
  If,
  Operand,
  Register,
  Repeat,
  Statement,
} from "./nodes.js";

const NONE: readonly never[] = [];

/** The operands of a boundary value: the scalar or buffer, then the sizes. */
export function partsOf<T extends Operand>({ value, shape }: Boundary<T>): T[] {
  return [value, ...shape];
}

/** Whether a statement has blocks of its own. */
export function isControl(statement: Statement): statement is For | Repeat | If {
  const { kind } = statement;
  return kind === "for" || kind === "if" || kind === "repeat";
}

/** The values that pass through a loop or an `if`. */
export function carriedOf(statement: Statement): readonly Carried[] {
  return isControl(statement) ? statement.carried : NONE;
}

/** What those values start from. */
export function initsOf({ carried }: For | Repeat | If): Operand[] {
  return carried.map(({ init }) => init);
}

/** The blocks directly inside a statement, in order. A kernel's body is not one of them. */
export function blocksOf(statement: Statement): readonly Block[] {
  if (statement.kind === "repeat") return [statement.test, statement.body];
  return isControl(statement) ? [statement.body] : NONE;
}

/** What a statement reads as it starts, before any block inside it. */
export function inputsOf(statement: Statement): readonly Operand[] {
  switch (statement.kind) {
    case "compute":
      return statement.args;
    case "load":
      return [statement.buffer, statement.index];
    case "store":
      return [statement.buffer, statement.index, statement.value];
    case "allocate":
      return [statement.length, statement.zeroed];
    case "free":
      return [statement.buffer];
    case "for":
      return [statement.start, statement.end, ...initsOf(statement)];
    case "repeat":
      return initsOf(statement);
    case "if":
      return [statement.condition, ...initsOf(statement)];
    case "assert":
      return [statement.condition, ...statement.sizes];
    case "callHost":
      return statement.args.flatMap(partsOf);
    case "launch":
      return [statement.tasks, ...statement.args];
    case "return":
      return statement.results.flatMap(partsOf);
  }
}

/** What a statement reads at the end of its blocks. */
export function yieldsOf(statement: Statement): readonly Operand[] {
  if (!isControl(statement)) return NONE;
  const nexts = statement.carried.map(({ next }) => next);
  return statement.kind === "repeat" ? [statement.condition, ...nexts] : nexts;
}

/** The registers that a statement defines for the statements after it. */
export function resultsOf(statement: Statement): readonly Register[] {
  if ("result" in statement) return [statement.result];
  if (statement.kind === "callHost") return statement.results.flatMap(partsOf);
  return isControl(statement) ? statement.carried.map(({ result }) => result) : NONE;
}

/** The registers that a statement defines for its own blocks. */
export function boundBy(statement: Statement): readonly Register[] {
  if (!isControl(statement)) return NONE;
  const currents = statement.carried.map(({ current }) => current);
  return statement.kind === "for" ? [statement.index, ...currents] : currents;
}

/** Calls `visit` on each statement of `block` and of the blocks inside it, outermost first. */
export function forEachStatement(block: Block, visit: (statement: Statement) => void): void {
  for (let i = 0; i < block.length; i++) {
    const statement = block[i];
    visit(statement);
    if (!isControl(statement)) continue;
    if (statement.kind === "repeat") forEachStatement(statement.test, visit);
    forEachStatement(statement.body, visit);
  }
}

/** Whether any statement of `block`, at any depth, passes `test`. */
export function someStatement(block: Block, test: (statement: Statement) => boolean): boolean {
  return block.some(
    (statement) =>
      test(statement) ||
      (isControl(statement) && blocksOf(statement).some((inner) => someStatement(inner, test))),
  );
}

/** The number of statements in `block`, at any depth. */
export function countStatements(block: Block): number {
  let count = 0;
  forEachStatement(block, () => count++);
  return count;
}
