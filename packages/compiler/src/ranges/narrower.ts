import { Builder } from "../loops/builder.js";
import { type Rebuilder, rebuild } from "../loops/clone.js";
import type { Block, Compute, For, LoopProgram, Operand, Statement } from "../loops/nodes.js";
import { constantOf, immediate, int } from "../loops/operands.js";
import { boundBy, partsOf, resultsOf } from "../loops/walk.js";
import { Ranges } from "./ranges.js";

/** Walks statements while it learns the ranges of their Ints, and drops what the ranges decide. */
export class Narrower {
  readonly builder = new Builder();
  protected readonly replaced = new Map<Operand, Operand>();
  protected readonly use = (operand: Operand): Operand => this.replaced.get(operand) ?? operand;
  private readonly rebuilder: Rebuilder = {
    use: this.use,
    define: (register) => register,
    block: (block) => this.builder.capture(() => this.visitAll(block))[0],
  };

  constructor(protected readonly ranges: Ranges = new Ranges()) {}

  program({ inputs, body }: LoopProgram): Block {
    for (const { value, shape } of inputs) {
      this.ranges.declare(value);
      for (const size of shape) this.ranges.declareSize(size);
    }
    this.visitAll(body);
    return this.builder.block;
  }

  visitAll(block: Block): void {
    for (const statement of block) {
      if (statement.kind === "compute")
        this.visitCompute(rebuild(statement, this.rebuilder) as Compute);
      else if (statement.kind === "for") this.visitFor(statement);
      else this.visitOther(statement);
    }
  }

  protected visitFor(loop: For): void {
    this.builder.emit(this.insideLoop(loop, () => rebuild(loop, this.rebuilder)));
    for (const result of resultsOf(loop)) this.ranges.declare(result);
  }

  /** Runs `body` with what holds inside `loop`. */
  protected insideLoop<T>(loop: For, body: () => T): T {
    const { ranges } = this;
    return ranges.scoped(() => {
      const [start, end] = [loop.start, loop.end].map((bound) => ranges.exact(this.use(bound)));
      for (const register of boundBy(loop)) ranges.declare(register);
      ranges.assumeBetween(loop.index, start, end.offset(-1));
      this.enter(loop);
      return body();
    });
  }

  /** A hook for what else holds inside a loop. */
  protected enter(_loop: For): void {}

  /** A hook that may decide an operation which the ranges leave open. */
  protected undecided(_statement: Compute): Operand | undefined {
    return undefined;
  }

  private visitOther(original: Statement): void {
    const { ranges } = this;
    const statement = ranges.scoped(() => {
      for (const register of boundBy(original)) ranges.declare(register);
      return rebuild(original, this.rebuilder);
    });
    if (statement.kind === "assert" && statement.rule !== "equal") {
      const least = statement.rule === "nonEmpty" ? 1 : 0;
      if (ranges.isAtMost(int(least), statement.sizes[0])) return;
      ranges.assumeAtLeast(statement.sizes[0], least);
    }
    this.builder.emit(statement);
    for (const result of resultsOf(statement)) ranges.declare(result);
    if (statement.kind === "callHost") {
      for (const size of statement.results.flatMap((r) => partsOf(r).slice(1)))
        ranges.declareSize(size);
    } else if (statement.kind === "assert" && statement.rule === "equal") {
      const [x, y] = statement.sizes.map((size) => ranges.exact(size));
      ranges.assume(x.minus(y));
      ranges.assume(y.minus(x));
    }
  }

  private visitCompute(statement: Compute): void {
    const { op, args } = statement;
    const [x, y] = args;
    const isOnInts = y !== undefined && x.dtype === "i32" && x.lanes === 1;
    const value = isOnInts
      ? (this.decide(statement) ?? this.undecided(statement))
      : op === "select" && x.kind === "immediate"
        ? args[x.value ? 1 : 2]
        : undefined;
    if (value) {
      this.replaced.set(statement.result, value);
      return;
    }
    this.replaced.delete(statement.result);
    const simpler = isOnInts ? this.withoutRounding(statement) : statement;
    this.ranges.define(simpler);
    this.builder.emit(simpler);
  }

  protected decide({ op, args: [x, y] }: Compute): Operand | undefined {
    const { ranges } = this;
    switch (op) {
      case "min":
        return ranges.isAtMost(x, y) ? x : ranges.isAtMost(y, x) ? y : undefined;
      case "max":
        return ranges.isAtMost(y, x) ? x : ranges.isAtMost(x, y) ? y : undefined;
      case "lt":
      case "le": {
        const gap = op === "lt" ? 1 : 0;
        if (ranges.isAtMost(x, y, gap)) return immediate("bool", true);
        return ranges.isAtMost(y, x, 1 - gap) ? immediate("bool", false) : undefined;
      }
      case "eq":
      case "ne": {
        const differ = ranges.isAtMost(x, y, 1) || ranges.isAtMost(y, x, 1);
        return differ ? immediate("bool", op === "ne") : undefined;
      }
      case "mod":
      case "rem":
        return ranges.isAtMost(int(0), x) && ranges.isAtMost(x, y, 1) ? x : undefined;
      default:
        return undefined;
    }
  }

  /** With positive operands, rounding down is the machine's own division. */
  private withoutRounding(statement: Compute): Compute {
    const { op, args } = statement;
    if (op !== "mod" && op !== "floorDiv") return statement;
    const divisor = constantOf(args[1]) ?? 0;
    if (divisor <= 0 || Number.isInteger(Math.log2(divisor))) return statement;
    if (!this.ranges.isAtMost(int(0), args[0])) return statement;
    return { ...statement, op: op === "mod" ? "rem" : "quotient" };
  }
}
