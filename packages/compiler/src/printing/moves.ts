import type { Carried, Operand, Register } from "../loops/nodes.js";
import type { Slots } from "./slots.js";

/** One assignment. */
export interface Move {
  readonly target: Register;
  readonly source: Operand;
}

/**
 * Assignments that, done in order, give all carried values their `next` as if at once. A value that
 * is read after its own turn is first saved in a spare variable.
 */
export function nextMoves(slots: Slots, carried: readonly Carried[]): Move[] {
  const saves: Move[] = [];
  const moves: Move[] = [];
  const written = new Set<Operand>();
  for (const { current, next } of carried) {
    if (current === next) continue;
    const source = next.kind === "register" && written.has(next) ? slots.spare(next) : next;
    if (source !== next) saves.push({ target: source as Register, source: next });
    moves.push({ target: current, source });
    written.add(current);
  }
  return [...saves, ...moves];
}
