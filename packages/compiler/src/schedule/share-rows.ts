/**
 * Lets several tasks share one step of a parallel loop, for when it has too few steps to go round.
 * Each takes a part of the maps inside. Whatever else the step does, all of them do alike.
 */

import type { Builder } from "../loops/builder.js";
import { definitionsIn, isMap, storedBuffers } from "../loops/dependence.js";
import type { Block, For, Operand } from "../loops/nodes.js";
import { int } from "../loops/operands.js";
import { ceilingOf, lengthOf, runOf } from "../loops/runs.js";
import { isControl, someStatement } from "../loops/walk.js";

/** Whether the maps in a step are all of its real work, and none reads what another writes. */
export function canShareRows(loop: For): boolean {
  const { body } = loop;
  if (!isMap(loop) || !body.some(isMap)) return false;
  if (body.some((s) => s.kind === "allocate" || (isControl(s) && s.carried.length > 0)))
    return false;
  const written = storedBuffers(body);
  const own = definitionsIn(body);
  return !someStatement(body, (statement) => {
    // A buffer that was selected may be one that is written under another name.
    if (statement.kind === "compute") return statement.result.lanes === 0;
    return (
      statement.kind === "load" &&
      written.has(statement.buffer) &&
      own.get(statement.buffer)?.kind !== "allocate"
    );
  });
}

/** `body`, with each of its maps cut down to one of `parts`. */
export function shareRows(builder: Builder, body: Block, part: Operand, parts: Operand): Block {
  return builder.capture(() => {
    for (const statement of body) {
      if (!isMap(statement)) {
        builder.emit(statement);
        continue;
      }
      const length = builder.op("max", lengthOf(builder, statement), 1);
      const steps = ceilingOf(builder, ceilingOf(builder, length, int(statement.step)), parts);
      const { start, end } = runOf(
        builder,
        statement,
        part,
        builder.op("mul", steps, statement.step),
      );
      builder.emit({ ...statement, start, end });
    }
  })[0];
}
