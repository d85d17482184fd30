import type { Block, Load, Operand, Register, Statement } from "../loops/nodes.js";
import { blocksOf, boundBy, carriedOf, inputsOf, resultsOf, yieldsOf } from "../loops/walk.js";

/** A point in the text of a function. A loop's is known only when its body has been walked. */
interface Moment {
  time: number;
}

/** The stretch of a function over which a value needs a variable. Both ends are included. */
export interface Lifetime {
  /** The register, and for a carried value also its result. */
  readonly registers: Register[];
  /** How many blocks enclose its definition. */
  depth: number;
  readonly start: number;
  end: Moment;
}

/**
 * The lifetimes of one function's registers, in the order in which they start. A register that is
 * read inside a loop lives until that loop ends. A `folded` load has none: its address is read
 * where its result is.
 */
export function lifetimesOf(
  params: readonly Register[],
  body: Block,
  folded: ReadonlyMap<Operand, Load>,
): Lifetime[] {
  const all: Lifetime[] = [];
  const byRegister = new Map<Operand, Lifetime>();
  /** For each open block, when its current statement last reads. */
  const path: Moment[] = [];
  let clock = 0;

  function define(register: Register, depth: number, end: Moment): void {
    const lifetime: Lifetime = { registers: [register], depth, start: clock, end };
    all.push(lifetime);
    byRegister.set(register, lifetime);
  }

  function read(operand: Operand): void {
    const lifetime = byRegister.get(operand);
    const load = lifetime ? undefined : folded.get(operand);
    if (load) inputsOf(load).forEach(read);
    if (lifetime && lifetime.depth >= 0) lifetime.end = path[lifetime.depth];
  }

  function walkInside(statement: Statement, depth: number, end: Moment): void {
    // A depth of −1 pins these registers to the whole statement, whoever reads them.
    for (const register of boundBy(statement)) define(register, -1, end);
    for (const block of blocksOf(statement)) walk(block, depth + 1);
    path[depth + 1] = end;
    yieldsOf(statement).forEach(read);
    for (const { current, result } of carriedOf(statement)) {
      const lifetime = byRegister.get(current) as Lifetime;
      lifetime.registers.push(result);
      lifetime.depth = depth;
      byRegister.set(result, lifetime);
    }
    end.time = ++clock;
  }

  function walk(block: Block, depth: number): void {
    for (const statement of block) {
      if (statement.kind === "load" && folded.has(statement.result)) continue;
      const end: Moment = { time: ++clock };
      path[depth] = end;
      inputsOf(statement).forEach(read);
      if ("carried" in statement) {
        walkInside(statement, depth, end);
      } else {
        const written: Moment = { time: ++clock };
        for (const register of resultsOf(statement)) define(register, depth, written);
      }
    }
  }

  for (const param of params) define(param, 0, { time: 0 });
  walk(body, 0);
  return all;
}
