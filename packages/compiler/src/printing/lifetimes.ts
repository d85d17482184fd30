import type { Block, Load, Operand, Register, Statement } from "../loops/nodes.js";
import { blocksOf, boundBy, carriedOf, inputsOf, resultsOf, yieldsOf } from "../loops/walk.js";

/** A point in the text of a function. A loop's is known only when its body has been walked. */
interface Moment {
  time: number;
}

/** The stretch of a function over which a value needs a variable. Both ends are included. */
export interface Lifetime {
  /** For a carried value, its `current`. */
  readonly register: Register;
  /** How many blocks enclose its definition. */
  depth: number;
  readonly start: number;
  end: Moment;
  /** The number of its variable, once it has one. */
  slot: number;
  /** Another lifetime that ends at the same time, once they are grouped by that. */
  sibling: Lifetime | undefined;
}

/** The lifetimes of one function. */
export interface Lifetimes {
  /** In the order in which they start. */
  readonly all: readonly Lifetime[];
  readonly byRegister: Map<Operand, Lifetime>;
  /** No lifetime ends after this. */
  readonly lastTime: number;
}

/**
 * The lifetimes of one function's registers. A register that is read inside a loop lives until
 * that loop ends. A `folded` load has none: its address is read where its result is.
 */
export function lifetimesOf(
  params: readonly Register[],
  body: Block,
  folded: ReadonlyMap<Operand, Load>,
): Lifetimes {
  const all: Lifetime[] = [];
  const byRegister = new Map<Operand, Lifetime>();
  /** For each open block, when its current statement last reads. */
  const path: Moment[] = [];
  let clock = 0;

  function define(register: Register, depth: number, end: Moment): void {
    const lifetime: Lifetime = { register, depth, start: clock, end, slot: -1, sibling: undefined };
    all.push(lifetime);
    byRegister.set(register, lifetime);
  }

  function read(operands: readonly Operand[]): void {
    for (let i = 0; i < operands.length; i++) {
      const lifetime = byRegister.get(operands[i]);
      if (lifetime) {
        if (lifetime.depth >= 0) lifetime.end = path[lifetime.depth];
      } else if (operands[i].kind === "register") {
        const load = folded.get(operands[i]);
        if (load) read(inputsOf(load));
      }
    }
  }

  function walkInside(statement: Statement, depth: number, end: Moment): void {
    // A depth of −1 pins these registers to the whole statement, whoever reads them.
    for (const register of boundBy(statement)) define(register, -1, end);
    for (const block of blocksOf(statement)) walk(block, depth + 1);
    path[depth + 1] = end;
    read(yieldsOf(statement));
    for (const { current, result } of carriedOf(statement)) {
      const lifetime = byRegister.get(current) as Lifetime;
      lifetime.depth = depth;
      byRegister.set(result, lifetime);
    }
    end.time = ++clock;
  }

  function walk(block: Block, depth: number): void {
    for (let i = 0; i < block.length; i++) {
      const statement = block[i];
      if (statement.kind === "load" && folded.has(statement.result)) continue;
      const end: Moment = { time: ++clock };
      path[depth] = end;
      read(statement.kind === "compute" ? statement.args : inputsOf(statement));
      if (statement.kind === "compute" || statement.kind === "load") {
        define(statement.result, depth, { time: ++clock });
      } else if ("carried" in statement) {
        walkInside(statement, depth, end);
      } else {
        const written: Moment = { time: ++clock };
        for (const register of resultsOf(statement)) define(register, depth, written);
      }
    }
  }

  for (const param of params) define(param, 0, { time: 0 });
  walk(body, 0);
  return { all, byRegister, lastTime: clock };
}
