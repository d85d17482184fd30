import { dependents } from "../loops/dependence.js";
import type { For, Operand } from "../loops/nodes.js";
import { constantOf } from "../loops/operands.js";
import { forEachStatement } from "../loops/walk.js";

/**
 * For each register that changes with a loop's index, by how much it grows in a step, or NaN if
 * that is not a known constant. The registers that do not change are missing.
 */
export function stridesOf(loop: For): Map<Operand, number> {
  const varying = dependents(loop.body, [
    loop.index,
    ...loop.carried.map(({ current }) => current),
  ]);
  const strides = new Map<Operand, number>();
  for (const register of varying) strides.set(register, Number.NaN);
  strides.set(loop.index, 1);
  forEachStatement(loop.body, (statement) => {
    if (statement.kind !== "compute" || statement.result.dtype !== "i32") return;
    const { op, args, result } = statement;
    if (!varying.has(result)) return;
    const [x, y] = args.map((arg) => strides.get(arg) ?? 0);
    if (op === "add") strides.set(result, x + y);
    else if (op === "sub") strides.set(result, x - y);
    else if (op === "neg") strides.set(result, -x);
    else if (op === "mul") {
      const [left, right] = args.map((arg) => constantOf(arg) ?? Number.NaN);
      strides.set(result, y === 0 ? x * right : left * y);
    }
  });
  return strides;
}
