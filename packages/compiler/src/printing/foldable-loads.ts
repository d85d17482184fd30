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
    for (const statement of block) {
      if (statement.kind === "load") {
        if (statement.result.dtype !== "bool") fresh.set(statement.result, statement);
      } else if (statement.kind !== "compute") {
        fresh.clear();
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
  function read(operand: Operand): void {
    if (seen.has(operand)) folded.delete(operand);
    else if (folded.has(operand)) seen.add(operand);
  }
  forEachStatement(body, (statement) => {
    inputsOf(statement).forEach(read);
    yieldsOf(statement).forEach(read);
  });
  return folded;
}
