import type { Block, Load, Operand } from "../loops/nodes.js";
import { blocksOf, forEachStatement, inputsOf, yieldsOf } from "../loops/walk.js";

/**
 * The loads, by result, that can go straight into the lanes of a vector: their only reader is a
 * `splat` or `pack` in the same block, and nothing in between can change memory.
 */
export function foldableLoads(body: Block): Map<Operand, Load> {
  const folded = new Map<Operand, Load>();
  function scan(block: Block): void {
    const fresh = new Map<Operand, Load>();
    for (let i = 0; i < block.length; i++) {
      const statement = block[i];
      if (statement.kind === "load") {
        if (statement.result.dtype !== "bool") fresh.set(statement.result, statement);
      } else if (statement.kind !== "compute") {
        if (fresh.size > 0) fresh.clear();
        blocksOf(statement).forEach(scan);
      } else if (statement.op === "splat" || statement.op === "pack") {
        for (const arg of statement.args) {
          const load = fresh.get(arg);
          if (load) folded.set(arg, load);
        }
      }
    }
  }
  scan(body);
  if (folded.size === 0) return folded;

  const seen = new Set<Operand>();
  function read(operands: readonly Operand[]): void {
    for (let i = 0; i < operands.length; i++) {
      if (!folded.has(operands[i])) continue;
      if (seen.has(operands[i])) folded.delete(operands[i]);
      else seen.add(operands[i]);
    }
  }
  forEachStatement(body, (statement) => {
    read(inputsOf(statement));
    if (statement.kind !== "compute") read(yieldsOf(statement));
  });
  return folded;
}
