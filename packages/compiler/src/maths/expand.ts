import type { Builder } from "../loops/builder.js";
import type { LibraryOp, Operand } from "../loops/nodes.js";
import type { Target } from "../loops/target.js";

/** Writes a maths function out in arithmetic, for scalars or vectors of `f64` or `f32`. */
export function expandMaths(
  builder: Builder,
  _target: Target,
  op: LibraryOp,
  args: readonly Operand[],
): Operand {
  return builder.perLane(op, args);
}
