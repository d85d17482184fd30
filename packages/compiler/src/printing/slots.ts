import { InternalError } from "@ein/core";
import type { Block, Carried, Load, Operand, Register } from "../loops/nodes.js";
import { registerLike } from "../loops/operands.js";
import { type Lifetime, lifetimesOf } from "./lifetimes.js";

/** One assignment. */
export interface Move {
  readonly target: Register;
  readonly source: Operand;
}

const typeKey = ({ dtype, lanes }: Operand): string => dtype + lanes;

/**
 * Gives the registers of one function numbered variables, each of one type. A variable is used
 * again once its register is dead, so a chain of any length needs only a few.
 *
 * The `current` and `result` of a carried value share a variable. The result of any other statement
 * may share one with an operand, so a printer reads all of the operands before it writes.
 */
export class Slots {
  private readonly models: Register[] = [];
  private readonly numbers = new Map<Register, number>();
  private readonly spares = new Map<string, Register>();

  /** The printer reads each of the `folded` loads at the place where its result is used. */
  constructor(
    params: readonly Register[],
    body: Block,
    folded: ReadonlyMap<Operand, Load> = new Map(),
  ) {
    const lifetimes = lifetimesOf(params, body, folded);
    const byEnd = lifetimes.toSorted((left, right) => left.end.time - right.end.time);
    const vacant = new Map<string, number[]>();
    const vacantFor = ({ registers }: Lifetime): number[] => {
      const key = typeKey(registers[0]);
      const slots = vacant.get(key) ?? [];
      vacant.set(key, slots);
      return slots;
    };
    let ended = 0;
    for (const lifetime of lifetimes) {
      for (; byEnd[ended].end.time < lifetime.start; ended++) {
        vacantFor(byEnd[ended]).push(this.of(byEnd[ended].registers[0]));
      }
      const slot = vacantFor(lifetime).pop() ?? this.models.push(lifetime.registers[0]) - 1;
      for (const register of lifetime.registers) this.numbers.set(register, slot);
    }
  }

  /** A register with the type of each variable. `nextMoves` may add to these. */
  get types(): readonly Register[] {
    return this.models;
  }

  /** The number of a register's variable. */
  of(register: Register): number {
    const slot = this.numbers.get(register);
    if (slot === undefined) throw new InternalError(`register "${register.name}" is not defined`);
    return slot;
  }

  /** Assignments that, done in order, give all carried values their `next` as if at once. */
  nextMoves(carried: readonly Carried[]): Move[] {
    const pending = new Map<Operand, Move>();
    const readers = new Map<Operand, number>();
    for (const { current, next } of carried) {
      if (current === next) continue;
      pending.set(current, { target: current, source: next });
      readers.set(next, (readers.get(next) ?? 0) + 1);
    }
    const moves: Move[] = [];
    /** Makes a move, then each move that was waiting only for that one to read its target. */
    const unwind = (first: Move, saved?: Move): void => {
      for (let move: Move | undefined = first; move; ) {
        const { target, source }: Move = move;
        pending.delete(target);
        moves.push(source === saved?.source ? { target, source: saved.target } : move);
        readers.set(source, (readers.get(source) ?? 0) - 1);
        move = readers.get(source) ? undefined : pending.get(source);
      }
    };
    for (const move of pending.values()) if (!readers.get(move.target)) unwind(move);
    // Only cycles are left.
    for (const move of pending.values()) {
      const saved: Move = { target: this.spareLike(move.target), source: move.target };
      moves.push(saved);
      unwind(move, saved);
    }
    return moves;
  }

  private spareLike(model: Register): Register {
    let spare = this.spares.get(typeKey(model));
    if (!spare) {
      spare = registerLike(model);
      this.spares.set(typeKey(model), spare);
      this.numbers.set(spare, this.models.push(spare) - 1);
    }
    return spare;
  }
}
