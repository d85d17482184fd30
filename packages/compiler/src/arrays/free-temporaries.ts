import type { ArrayProgram, Block, Operand, Statement } from "./nodes.js";
import { inputsOf, isArray, resultsOf, yieldsOf } from "./operands.js";

/**
 * Drops the calls whose results nothing needs, and frees each array after its last use.
 *
 *   t = a·b; u = iota(n); r = t + c   →   t = a·b; r = t + c; free t
 */
export function freeTemporaries(program: ArrayProgram): ArrayProgram {
  const [body] = sweep(program.body, new Set(program.results), []);
  return { ...program, body };
}

/** Gives the new block and what it reads from outside. It frees what it defines, and `owned`. */
function sweep(
  block: Block,
  needed: ReadonlySet<Operand>,
  owned: readonly Operand[],
): [Block, Set<Operand>] {
  const live = new Set(needed);
  const local = new Set<Operand>([...owned, ...block.flatMap(resultsOf)]);
  const reversed: Statement[] = [];
  for (const original of block.toReversed()) {
    const results = resultsOf(original);
    if (original.kind !== "check" && !results.some((result) => live.has(result))) continue;
    const [statement, inner] = sweepInside(original);
    const reads = new Set([...inputsOf(statement), ...inner]);
    const arrays = [...reads, ...results]
      .filter((v) => local.has(v) && !live.has(v))
      .filter(isArray);
    if (arrays.length > 0) reversed.push({ kind: "free", arrays });
    reversed.push(statement);
    for (const operand of reads) live.add(operand);
    for (const result of results) live.delete(result);
  }
  return [reversed.reverse(), live];
}

function sweepInside(statement: Statement): [Statement, Iterable<Operand>] {
  if (!("body" in statement)) return [statement, []];
  const yields = new Set(yieldsOf(statement));
  const currents = "carried" in statement ? statement.carried.map(({ current }) => current) : [];
  if (statement.kind !== "repeat") {
    const [body, reads] = sweep(statement.body, yields, currents);
    return [{ ...statement, body }, reads];
  }
  // The state is the result if the test fails, so only the body may free it.
  const [body, afterTest] = sweep(statement.body, yields, [
    ...currents,
    ...statement.test.flatMap(resultsOf),
  ]);
  const [test, reads] = sweep(statement.test, afterTest, []);
  return [{ ...statement, test, body }, reads];
}
