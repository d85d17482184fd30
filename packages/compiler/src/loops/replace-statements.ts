import { Builder } from "./builder.js";
import { mapBlocks, type Rebuilder, rebuild } from "./clone.js";
import type { Block, Compute, Operand, Statement } from "./nodes.js";

/**
 * Rewrites a block, outermost statements first. `replace` either emits what stands for a statement
 * and gives `true`, or leaves it, and then the blocks inside it are rewritten in turn.
 */
export function replaceStatements(
  block: Block,
  replace: (builder: Builder, statement: Statement) => boolean,
): Block {
  const builder = new Builder();
  const inside = (inner: Block): Block => replaceStatements(inner, replace);
  for (const statement of block) {
    if (!replace(builder, statement)) builder.emit(mapBlocks(statement, inside));
  }
  return builder.block;
}

/** Replaces each operation for which `expand` emits statements and returns a value. */
export function expandOperations(
  block: Block,
  expand: (builder: Builder, statement: Compute) => Operand | undefined,
): Block {
  const builder = new Builder();
  const replaced = new Map<Operand, Operand>();
  const rebuilder: Rebuilder = {
    use: (operand) => replaced.get(operand) ?? operand,
    define: (register) => register,
    block: (statements) =>
      builder.capture(() => {
        for (const original of statements) {
          const statement = rebuild(original, rebuilder);
          const value = statement.kind === "compute" && expand(builder, statement);
          if (statement.kind === "compute" && value) replaced.set(statement.result, value);
          else builder.emit(statement);
        }
      })[0],
  };
  return rebuilder.block(block);
}
