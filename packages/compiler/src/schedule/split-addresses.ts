import { Builder } from "../loops/builder.js";
import { mapBlocks } from "../loops/clone.js";
import type { Block, Load, Operand, Register, Store } from "../loops/nodes.js";
import { int } from "../loops/operands.js";
import type { Target } from "../loops/target.js";
import { boundBy, resultsOf } from "../loops/walk.js";
import { Linear, linearResult } from "../ranges/linear.js";

/** The largest `Address.offset` that backends are promised, in elements. */
const MAX_OFFSET = 512;

/**
 * Regroups each address into a part that its loop does not change, a part that it does, and a
 * constant. Simplifying then moves the first out of the loop and shares the second.
 *
 *   for j: a[row + (j - 1)] + a[row + (j + 1)]   →   p = a + (row - 1);  for j: p[j] + p[j + 2]
 */
export function splitAddresses(block: Block, target: Target): Block {
  const builder = new Builder();
  const depths = new Map<Operand, number>();
  const depthOf = (operand: Operand): number => depths.get(operand) ?? 0;

  const emitSum = (terms: readonly (readonly [Register, number])[], constant: number): Operand => {
    let total: Operand = int(0);
    for (const [register, coefficient] of terms.toSorted(([a], [b]) => depthOf(a) - depthOf(b))) {
      const size = Math.abs(coefficient);
      const term = size === 1 ? register : builder.op("mul", register, int(size));
      const isFirst: boolean = total.kind === "immediate" && coefficient > 0;
      total = isFirst ? term : builder.op(coefficient > 0 ? "add" : "sub", total, term);
    }
    return constant === 0 ? total : builder.op("add", total, int(constant));
  };

  const visit = (statements: Block, depth: number): Block => {
    const forms = new Map<Operand, Linear>();
    const formOf = (operand: Operand): Linear => forms.get(operand) ?? Linear.of(operand);
    const least = new Map<Operand, number>();
    for (const statement of statements) {
      for (const result of resultsOf(statement)) depths.set(result, depth);
      if (statement.kind === "compute") {
        const form = depth > 0 && linearResult(statement, formOf);
        if (form) forms.set(statement.result, form);
      } else if (statement.kind === "load" || statement.kind === "store") {
        const { constant } = formOf(statement.index);
        if (constant > -MAX_OFFSET / 2) {
          least.set(statement.buffer, Math.min(constant, least.get(statement.buffer) ?? 0));
        }
      }
    }

    const split = <T extends Load | Store>(access: T): T => {
      const { constant, terms } = formOf(access.index);
      const inner = [...terms].filter(([register]) => depthOf(register) >= depth);
      const outer = [...terms].filter(([register]) => depthOf(register) < depth);
      // A part with a huge coefficient might wrap, though the whole does not.
      if ([...terms.values()].some((coefficient) => Math.abs(coefficient) > 1 << 16)) return access;
      if (!target.pointers || depthOf(access.buffer) >= depth) {
        return { ...access, index: emitSum([...terms], constant) };
      }
      const base = least.get(access.buffer) ?? 0;
      const offset = constant >= base && constant - base <= MAX_OFFSET ? constant - base : 0;
      const buffer = builder.op("advance", access.buffer, emitSum(outer, constant - offset));
      return { ...access, buffer, index: emitSum(inner, 0), offset };
    };

    return builder.capture(() => {
      for (const statement of statements) {
        if (statement.kind === "load" || statement.kind === "store") {
          builder.emit(depth > 0 ? split(statement) : statement);
          continue;
        }
        for (const register of boundBy(statement)) depths.set(register, depth + 1);
        builder.emit(mapBlocks(statement, (inner) => visit(inner, depth + 1)));
      }
    })[0];
  };
  return visit(block, 0);
}
