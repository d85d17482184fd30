import type { Block, Boundary, Carried, Operand, Register, Statement } from "./nodes.js";
import { registerLike } from "./operands.js";
import { isControl } from "./walk.js";

/** Gives the operand to read in place of another. */
export type Substitution = (operand: Operand) => Operand;

/** How `rebuild` changes each part of a statement. Parts are visited in the order they run. */
export interface Rebuilder {
  readonly use: Substitution;
  /** Gives the register to define in place of another. */
  readonly define: (register: Register) => Register;
  readonly block: (block: Block) => Block;
}

/** A statement like `statement`, with each part replaced. */
export function rebuild(statement: Statement, { use, define, block }: Rebuilder): Statement {
  switch (statement.kind) {
    case "compute": {
      const args = statement.args.map(use);
      return { kind: "compute", op: statement.op, args, result: define(statement.result) };
    }
    case "load": {
      const { buffer, index, offset, result } = statement;
      return {
        kind: "load",
        buffer: use(buffer),
        index: use(index),
        offset,
        result: define(result),
      };
    }
    case "store": {
      const { buffer, index, offset, value } = statement;
      return { kind: "store", buffer: use(buffer), index: use(index), offset, value: use(value) };
    }
    case "allocate": {
      const { length, zeroed, result } = statement;
      return { ...statement, length: use(length), zeroed: use(zeroed), result: define(result) };
    }
    case "free":
      return { kind: "free", buffer: use(statement.buffer) };
    case "assert":
      return { ...statement, condition: use(statement.condition), sizes: statement.sizes.map(use) };
    case "callHost": {
      const args = mapBoundaries(statement.args, use);
      return { ...statement, args, results: mapBoundaries(statement.results, define) };
    }
    case "launch":
      return { ...statement, tasks: use(statement.tasks), args: statement.args.map(use) };
    case "return":
      return { kind: "return", results: mapBoundaries(statement.results, use) };
  }

  const entries = statement.carried.map(
    ({ init, current }) => [use(init), define(current)] as const,
  );
  const exits = (): Carried[] =>
    statement.carried.map(({ next, result, combiner }, i) => {
      const [init, current] = entries[i];
      return { current, init, next: use(next), result: define(result), combiner };
    });
  switch (statement.kind) {
    case "for": {
      const [start, end] = [use(statement.start), use(statement.end)];
      const index = define(statement.index);
      return { ...statement, start, end, index, body: block(statement.body), carried: exits() };
    }
    case "repeat": {
      const test = block(statement.test);
      const condition = use(statement.condition);
      return { ...statement, test, condition, body: block(statement.body), carried: exits() };
    }
    case "if": {
      const condition = use(statement.condition);
      return { ...statement, condition, body: block(statement.body), carried: exits() };
    }
  }
}

function mapBoundaries<T extends Operand>(
  all: readonly Boundary<T>[],
  f: (part: T) => T,
): Boundary<T>[] {
  return all.map(({ value, shape }) => ({ value: f(value), shape: shape.map((size) => f(size)) }));
}

/** Copies statements with new registers, remembering which stands for which. */
export class Cloner implements Rebuilder {
  private readonly renamed: Map<Operand, Operand>;

  /** An operand that this cloner does not know is looked up in `outer`, or stays as it is. */
  constructor(
    entries: Iterable<readonly [Operand, Operand]> = [],
    private readonly outer?: Cloner,
  ) {
    this.renamed = new Map(entries);
  }

  readonly use = (operand: Operand): Operand =>
    this.renamed.get(operand) ?? this.outer?.use(operand) ?? operand;

  readonly define = (register: Register): Register => {
    const fresh = registerLike(register);
    this.renamed.set(register, fresh);
    return fresh;
  };

  readonly block = (block: Block): Block => block.map((statement) => rebuild(statement, this));

  set(register: Register, value: Operand): void {
    this.renamed.set(register, value);
  }
}

/** `statement` with `change` applied to each block directly inside it. */
export function mapBlocks(statement: Statement, change: (block: Block) => Block): Statement {
  if (statement.kind === "repeat") {
    return { ...statement, test: change(statement.test), body: change(statement.body) };
  }
  return isControl(statement) ? { ...statement, body: change(statement.body) } : statement;
}

/** `block`, reading other operands in place of some. It defines the same registers. */
export function renameIn(block: Block, names: ReadonlyMap<Operand, Operand>): Block {
  const rebuilder: Rebuilder = {
    use: (operand) => names.get(operand) ?? operand,
    define: (register) => register,
    block: (statements) => statements.map((statement) => rebuild(statement, rebuilder)),
  };
  return rebuilder.block(block);
}
