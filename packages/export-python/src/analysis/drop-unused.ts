import { arrayOperands, type arrays } from "@ein/compiler";

const { inputsOf, yieldsOf } = arrayOperands;

/** The block without the calls and queries that nothing reads. It adds what is read to `live`. */
export function dropUnused(block: arrays.Block, live: Set<arrays.Operand>): arrays.Block {
  const kept: arrays.Statement[] = [];
  for (let statement of block.toReversed()) {
    if ("result" in statement && !live.has(statement.result)) continue;
    for (const operand of [...inputsOf(statement), ...yieldsOf(statement)]) live.add(operand);
    if ("body" in statement) statement = { ...statement, body: dropUnused(statement.body, live) };
    if ("test" in statement) statement = { ...statement, test: dropUnused(statement.test, live) };
    kept.push(statement);
  }
  return kept.reverse();
}
