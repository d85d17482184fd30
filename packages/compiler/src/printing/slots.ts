import { type DType, InternalError } from "@ein/core";
import type { Block, Carried, Load, Operand, Register } from "../loops/nodes.js";
import { registerLike } from "../loops/operands.js";
import { type Lifetime, lifetimesOf } from "./lifetimes.js";

/** One assignment. */
export interface Move {
  readonly target: Register;
  readonly source: Operand;
}

const DTYPE_KEYS: Readonly<Record<DType, number>> = { f64: 0, f32: 1, i32: 2, i64: 3, bool: 4 };
const typeKey = (operand: Operand): number => DTYPE_KEYS[operand.dtype] + 5 * operand.lanes;

/** The moves in their own order, unless one reads what an earlier one writes. */
function directMoves(carried: readonly Carried[]): Move[] | undefined {
  const moves: Move[] = [];
  const written = new Set<Operand>();
  for (let i = 0; i < carried.length; i++) {
    const { current, next } = carried[i];
    if (current === next) continue;
    if (written.has(next)) return undefined;
    written.add(current);
    moves.push({ target: current, source: next });
  }
  return moves;
}

/**
 * Gives the registers of one function numbered variables, each of one type. A variable is used
 * again once its register is dead, so a chain of any length needs only a few.
 *
 * The `current` and `result` of a carried value share a variable. The result of any other statement
 * may share one with an operand, so a printer reads all of the operands before it writes.
 */
export class Slots {
  private readonly models: Register[] = [];
  private readonly numbers: Map<Operand, { readonly slot: number }>;
  private readonly spares = new Map<number, Register>();

  /** The printer reads each of the `folded` loads at the place where its result is used. */
  constructor(
    params: readonly Register[],
    body: Block,
    folded: ReadonlyMap<Operand, Load> = new Map(),
  ) {
    // This mostly runs before the engine has optimised it, where sorting and iterators are slow.
    const { all, byRegister, lastTime } = lifetimesOf(params, body, folded);
    const endingAt = new Array<Lifetime | undefined>(lastTime + 1);
    const vacant: number[][] = [];
    let time = 0;
    for (let i = 0; i < all.length; i++) {
      const lifetime = all[i];
      for (; time < lifetime.start; time++) {
        for (let ended = endingAt[time]; ended; ended = ended.sibling) {
          vacant[typeKey(ended.register)].push(ended.slot);
        }
      }
      const key = typeKey(lifetime.register);
      vacant[key] ??= [];
      lifetime.slot = vacant[key].pop() ?? this.models.push(lifetime.register) - 1;
      lifetime.sibling = endingAt[lifetime.end.time];
      endingAt[lifetime.end.time] = lifetime;
    }
    this.numbers = byRegister;
  }

  /** A register with the type of each variable. `nextMoves` may add to these. */
  get types(): readonly Register[] {
    return this.models;
  }

  /** The number of a register's variable. */
  of(register: Register): number {
    const found = this.numbers.get(register);
    if (found === undefined) throw new InternalError(`register "${register.name}" is not defined`);
    return found.slot;
  }

  /** Assignments that, done in order, give all carried values their `next` as if at once. */
  nextMoves(carried: readonly Carried[]): Move[] {
    const direct = directMoves(carried);
    if (direct) return direct;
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
      this.numbers.set(spare, { slot: this.models.push(spare) - 1 });
    }
    return spare;
  }
}
