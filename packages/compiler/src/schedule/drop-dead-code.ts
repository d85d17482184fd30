import { mapBlocks } from "../loops/clone.js";
import { controlsOf } from "../loops/dependence.js";
import type { Block, Operand, Statement } from "../loops/nodes.js";
import { inputsOf, isControl } from "../loops/walk.js";

/** Removes the statements and carried values that neither an effect nor a result needs. */
export function dropDeadCode(block: Block): Block {
  const live = new Set<Operand>();
  const needed = new Set<Statement>();
  const keep = (operand: Operand): void => {
    if (operand.kind === "register") live.add(operand);
  };

  const markBlock = (statements: Block): boolean => {
    let any = false;
    for (let i = statements.length - 1; i >= 0; i--) {
      if (!mark(statements[i])) continue;
      needed.add(statements[i]);
      any = true;
    }
    return any;
  };

  const mark = (statement: Statement): boolean => {
    if (!isControl(statement)) {
      const isPure = statement.kind === "compute" || statement.kind === "load";
      if (isPure && !live.has(statement.result)) return false;
      inputsOf(statement).forEach(keep);
      return true;
    }
    const waiting = new Set(statement.carried);
    const revive = (): boolean => {
      const before = waiting.size;
      for (const value of waiting) {
        if (!live.has(value.result) && !live.has(value.current)) continue;
        waiting.delete(value);
        [value.result, value.init, value.next].forEach(keep);
      }
      return waiting.size < before;
    };
    let isNeeded = revive();
    do {
      // The body is marked before the test of a `repeat`, which runs ahead of it.
      isNeeded = markBlock(statement.body) || isNeeded;
      if (isNeeded) controlsOf(statement).forEach(keep);
      if (statement.kind === "repeat" && markBlock(statement.test)) {
        isNeeded = true;
        keep(statement.condition);
        markBlock(statement.test);
      }
    } while (revive());
    return isNeeded;
  };

  const sweep = (statements: Block): Block =>
    statements
      .filter((statement) => needed.has(statement))
      .map((statement) => {
        if (!isControl(statement)) return statement;
        const carried = statement.carried.filter(({ result }) => live.has(result));
        return mapBlocks({ ...statement, carried }, sweep);
      });

  markBlock(block);
  return sweep(block);
}
