import { DTYPES, InternalError } from "@ein/core";
import type { Block, Load, Operand, Register } from "../loops/nodes.js";
import { registerLike } from "../loops/operands.js";
import { type Lifetime, lifetimesOf } from "./lifetimes.js";

const typeKey = ({ dtype, lanes }: Operand): number =>
  DTYPES.indexOf(dtype) + DTYPES.length * lanes;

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

  /** A register with the type of each variable. `spare` adds to these. */
  get types(): readonly Register[] {
    return this.models;
  }

  /** The number of a register's variable. */
  of(register: Register): number {
    const found = this.numbers.get(register);
    if (found === undefined) throw new InternalError(`register "${register.name}" is not defined`);
    return found.slot;
  }

  /** A register with a variable of its own and the type of `model`. */
  spare(model: Register): Register {
    const spare = registerLike(model);
    this.numbers.set(spare, { slot: this.models.push(spare) - 1 });
    return spare;
  }
}
