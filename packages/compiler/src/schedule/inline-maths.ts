import { isLibraryOp } from "../loops/library-ops.js";
import type { Block, Statement } from "../loops/nodes.js";
import { expandOperations } from "../loops/replace-statements.js";
import type { Target } from "../loops/target.js";
import { someStatement } from "../loops/walk.js";
import { expandMaths } from "../maths/expand.js";

/**
 * Writes `exp`, `sin` and the rest out in arithmetic. Scalars get the same code as vectors, so that
 * a value does not depend on which part of a loop computed it.
 */
export function inlineMaths(block: Block, target: Target): Block {
  const isMaths = (s: Statement): boolean => s.kind === "compute" && isLibraryOp(s.op);
  if (target.vectorBytes === 0 || !someStatement(block, isMaths)) return block;
  return expandOperations(block, (builder, { op, args }) =>
    isLibraryOp(op) ? expandMaths(builder, target, op, args) : undefined,
  );
}
