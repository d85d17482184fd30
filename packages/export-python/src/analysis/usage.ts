import { arrayOperands, type arrays } from "@ein/compiler";

const { inputsOf, resultsOf, yieldsOf } = arrayOperands;

/** A place that reads a value: a statement as it starts, or the end of a block. */
interface Use {
  readonly block: arrays.Block;
  readonly statement?: arrays.Statement;
}

/** Where each register is defined and read. Positions count statements in the order of the text. */
export class Usage {
  private readonly uses = new Map<arrays.Operand, Use[]>();
  private readonly homes = new Map<arrays.Operand, arrays.Block>();
  private readonly calls = new Map<arrays.Operand, arrays.Call>();
  private readonly positions = new Map<arrays.Statement | arrays.Block, number>();

  constructor({ body, results }: arrays.ArrayProgram) {
    this.visit(body, [], results);
  }

  usesOf(operand: arrays.Operand): readonly Use[] {
    return this.uses.get(operand) ?? [];
  }

  /** The block that defines a register. An input has none. */
  homeOf(operand: arrays.Operand): arrays.Block | undefined {
    return this.homes.get(operand);
  }

  /** The call that gives an array. */
  callOf(operand: arrays.Operand): arrays.Call | undefined {
    return this.calls.get(operand);
  }

  /** The position at which a statement starts, or a block ends. */
  positionOf(place: arrays.Statement | arrays.Block): number {
    return this.positions.get(place) ?? 0;
  }

  /** Whether a register is read once, and no more often than it is computed. */
  isReadOnce(register: arrays.Register): boolean {
    const uses = this.usesOf(register);
    return uses.length === 1 && uses[0].block === this.homeOf(register);
  }

  private visit(
    block: arrays.Block,
    bound: readonly arrays.Register[],
    yields: readonly arrays.Operand[],
  ): void {
    for (const register of bound) this.homes.set(register, block);
    for (const statement of block) {
      this.positions.set(statement, this.positions.size);
      this.read([...inputsOf(statement), ...repeatedBy(statement)], { block, statement });
      if (statement.kind === "call") this.calls.set(statement.result, statement.call);
      if (statement.kind === "repeat") this.visit(statement.test, [], [statement.condition]);
      if ("carried" in statement) {
        const currents = statement.carried.map(({ current }) => current);
        const nexts = statement.carried.map(({ next }) => next);
        this.visit(statement.body, currents, nexts);
      } else if ("body" in statement) this.visit(statement.body, [], yieldsOf(statement));
      for (const result of resultsOf(statement)) this.homes.set(result, block);
    }
    this.positions.set(block, this.positions.size);
    this.read(yields, { block });
  }

  private read(operands: readonly arrays.Operand[], use: Use): void {
    for (const operand of operands) {
      const uses = this.uses.get(operand) ?? [];
      this.uses.set(operand, uses);
      uses.push(use);
    }
  }
}

/** The operands that the Python for a statement spells twice. */
function repeatedBy(statement: arrays.Statement): readonly arrays.Operand[] {
  if (statement.kind === "blocks") return inputsOf(statement);
  return statement.kind === "call" && statement.call.op === "slice" ? [statement.call.start] : [];
}
