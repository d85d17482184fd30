import type { arrays } from "@ein/compiler";
import type { Ownership } from "../analysis/ownership.js";
import { atom, type Expression } from "../syntax/expression.js";
import { type Line, WIDTH } from "../syntax/lines.js";
import { scalarLiteral } from "../syntax/literals.js";
import type { Names } from "../syntax/names.js";

/** The room for a variable's name and the equals sign. */
const TARGET_WIDTH = 16;

interface Waiting {
  readonly value: Expression;
  readonly hint: string;
  /** Every operand that has gone into it. */
  readonly reads: readonly arrays.Operand[];
}

/**
 * The statements of one Python block, and the values that wait to become part of the one expression
 * that reads them.
 */
export class Variables {
  readonly lines: Line[] = [];
  private readonly waiting = new Map<arrays.Operand, Waiting>();
  private readonly reads = new WeakMap<Expression, readonly arrays.Operand[]>();

  constructor(
    readonly block: arrays.Block,
    readonly depth: number,
    private readonly names: Names,
    private readonly ownership: Ownership,
    /** The variable of each register that has one, in any block. */
    readonly bound: Map<arrays.Operand, string>,
  ) {}

  /** The variables of a block inside this one. */
  inner(block: arrays.Block): Variables {
    return new Variables(block, this.depth + 1, this.names, this.ownership, this.bound);
  }

  readonly of = (operand: arrays.Operand): Expression => {
    if (operand.kind === "immediate") return atom(scalarLiteral(operand.dtype, operand.value));
    return this.waiting.get(operand)?.value ?? atom(this.bound.get(operand) as string);
  };

  /** Builds an expression that uses up these operands, naming the longest until it fits a line. */
  consume(operands: readonly arrays.Operand[], build: () => Expression): Expression {
    const length = (operand: arrays.Operand): number => this.of(operand).text.length;
    const candidates = operands
      .filter((operand) => this.waiting.has(operand) && length(operand) > TARGET_WIDTH)
      .sort((a, b) => length(b) - length(a));
    let built = build();
    for (const operand of candidates) {
      if (built.text.length <= WIDTH - TARGET_WIDTH - 4 * this.depth) break;
      this.store(operand);
      built = build();
    }
    const inlined = operands.flatMap((operand) => this.waiting.get(operand)?.reads ?? []);
    this.reads.set(built, [...operands, ...inlined]);
    for (const operand of operands) this.waiting.delete(operand);
    return built;
  }

  /** Uses up one operand. */
  take(operand: arrays.Operand): Expression {
    return this.consume([operand], () => this.of(operand));
  }

  /** Holds a value back for its one reader. */
  defer(register: arrays.Register, value: Expression, hint: string): void {
    this.waiting.set(register, { value, hint, reads: this.reads.get(value) ?? [] });
  }

  /** Gives a value a new variable. */
  assign(register: arrays.Register, value: Expression, hint: string): string {
    const name = this.names.fresh(register.name, hint);
    const isLarge = register.kind === "array" && register.rank > 0;
    const holds = isLarge && this.ownership.holdsMemory(register, this.block) ? name : undefined;
    this.lines.push({ text: `${name} = ${value.text}`, holds });
    this.bound.set(register, name);
    return name;
  }

  /** Computes what is waiting and reads an operand that is about to change. */
  flush(changes: (operand: arrays.Operand) => boolean = () => true): void {
    for (const [operand, { reads }] of this.waiting) if (reads.some(changes)) this.store(operand);
  }

  private store(operand: arrays.Operand): void {
    const waiting = this.waiting.get(operand);
    if (!waiting || operand.kind === "immediate") return;
    this.waiting.delete(operand);
    this.assign(operand, waiting.value, waiting.hint);
  }
}
