import { mapBlocks } from "../loops/clone.js";
import type { Block, Operand } from "../loops/nodes.js";
import { carriedOf, forEachStatement } from "../loops/walk.js";

/** Marks the allocations that the program may return, for backends that keep those apart. */
export function markEscapes(block: Block): Block {
  const sources = new Map<Operand, readonly Operand[]>();
  const escaping = new Set<Operand>();
  forEachStatement(block, (statement) => {
    if (statement.kind === "return") for (const { value } of statement.results) escaping.add(value);
    for (const { current, init, next, result } of carriedOf(statement)) {
      if (current.lanes === 0) sources.set(result, [init, next]).set(current, [init, next]);
    }
  });
  for (const buffer of escaping)
    for (const source of sources.get(buffer) ?? []) escaping.add(source);

  const mark = (statements: Block): Block =>
    statements.map((statement) =>
      statement.kind === "allocate"
        ? { ...statement, escapes: escaping.has(statement.result) }
        : mapBlocks(statement, mark),
    );
  return mark(block);
}
