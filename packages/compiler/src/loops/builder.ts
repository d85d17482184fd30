import { type DType, SCALAR_OPS, type ScalarOp } from "@ein/core";
import { Cloner, rebuild } from "./clone.js";
import type { Block, Carried, For, LoopOp, Operand, Register, Statement } from "./nodes.js";
import { immediate, immediateLike, int, register, registerLike } from "./operands.js";

/** An operand, or a number that takes the type of the operand beside it. */
export type Term = Operand | number;

/** The range of a counted loop. */
export interface Range {
  readonly start?: Operand;
  readonly end: Operand;
  readonly step?: number;
  readonly independent?: boolean;
  readonly name?: string;
  /** Values whose `combiner` the loop's own carried values take, in order. */
  readonly like?: readonly Carried[];
  /** Values whose `result` registers the loop defines, as it takes the place of their loop. */
  readonly defines?: readonly Carried[];
}

const BITCASTS: Partial<Record<DType, DType>> = { f64: "i64", i64: "f64", f32: "i32", i32: "f32" };

function resultOf(op: LoopOp, args: readonly Operand[]): Register {
  switch (op) {
    case "select":
      return register("", args[1].dtype, args[1].lanes);
    case "bitcast":
      return register("", BITCASTS[args[0].dtype] ?? "bool", args[0].lanes);
    case "pack":
      return register("", args[0].dtype, args.length);
    case "lane":
    case "anyLane":
      return register("", args[0].dtype);
    case "threadCount":
      return register("threads", "i32");
    default:
      return register("", SCALAR_OPS[op as ScalarOp]?.result ?? args[0].dtype, args[0].lanes);
  }
}

/** Appends statements to a block. It does not simplify them. */
export class Builder {
  private statements: Statement[] = [];

  /** The statements so far. */
  get block(): Block {
    return this.statements;
  }

  emit(statement: Statement): void {
    this.statements.push(statement);
  }

  emitAll(block: Block): void {
    for (const statement of block) this.statements.push(statement);
  }

  /** Runs `fill`, and returns what it emits as a block of its own, with what it returns. */
  capture<T>(fill: () => T): [Block, T] {
    const outer = this.statements;
    this.statements = [];
    const value = fill();
    const inner = this.statements;
    this.statements = outer;
    return [inner, value];
  }

  /** Any operation but `splat`. A number takes the type of the last operand that is not one. */
  op(op: LoopOp, ...terms: Term[]): Operand {
    const model = terms.findLast((term) => typeof term !== "number") ?? int(0);
    const args = terms.map((term) =>
      typeof term === "number" ? immediateLike(model, term) : term,
    );
    const result = resultOf(op, args);
    this.emit({ kind: "compute", op, args, result });
    return result;
  }

  splat(scalar: Operand, lanes: number): Operand {
    if (scalar.kind === "immediate") return { ...scalar, lanes };
    if (lanes === 1) return scalar;
    const result = registerLike(scalar, lanes);
    this.emit({ kind: "compute", op: "splat", args: [scalar], result });
    return result;
  }

  /** Does `op` on each lane of `args` in turn. */
  perLane(op: LoopOp, args: readonly Operand[]): Operand {
    if (args[0].lanes === 1) return this.op(op, ...args);
    const lanes = Array.from({ length: args[0].lanes }, (_, lane) =>
      this.op(op, ...args.map((arg) => this.op("lane", arg, int(lane)))),
    );
    return this.op("pack", ...lanes);
  }

  /** A buffer whose contents are undefined, unless it is `zeroed`. `length` is an `f64`. */
  allocate(
    name: string,
    dtype: DType,
    length: Operand,
    zeroed: Operand = immediate("bool", false),
  ): Register {
    const result = register(name, dtype, 0);
    this.emit({ kind: "allocate", result, length, zeroed });
    return result;
  }

  free(buffers: Iterable<Operand>): void {
    for (const buffer of buffers) this.emit({ kind: "free", buffer });
  }

  load(buffer: Operand, index: Operand, lanes = 1): Operand {
    const result = register("", buffer.dtype, lanes);
    this.emit({ kind: "load", buffer, index, offset: 0, result });
    return result;
  }

  store(buffer: Operand, index: Operand, value: Operand): void {
    this.emit({ kind: "store", buffer, index, offset: 0, value });
  }

  /** A counted loop. `step` gives the next carried values, and the last ones are returned. */
  loop(
    range: Range,
    inits: readonly Operand[],
    step: (index: Register, currents: readonly Register[]) => readonly Operand[],
  ): Register[] {
    const index = register(range.name ?? "i", "i32");
    const currents = inits.map((init) => registerLike(init));
    const [body, nexts] = this.capture(() => step(index, currents));
    const loop: For = {
      kind: "for",
      index,
      start: range.start ?? int(0),
      end: range.end,
      step: range.step ?? 1,
      independent: range.independent ?? false,
      carried: carry(currents, inits, nexts, range),
      body,
    };
    this.emit(loop);
    return loop.carried.map(({ result }) => result);
  }

  /** A copy of `loop` with new registers, which starts from `inits`. See `Range.defines`. */
  copy(
    loop: For,
    changes: Partial<For>,
    inits: readonly Operand[],
    defines?: readonly Carried[],
  ): For {
    const copy = rebuild({ ...loop, ...changes }, new Cloner()) as For;
    const carried = copy.carried.map((value, i) => ({
      ...value,
      init: inits[i],
      result: defines?.[i].result ?? value.result,
    }));
    const continued = { ...copy, carried };
    this.emit(continued);
    return continued;
  }

  /** A counted loop that carries nothing. */
  each(range: Range, fill: (index: Register) => void): void {
    this.loop(range, [], (index) => {
      fill(index);
      return [];
    });
  }

  /** The values that `then` gives if the scalar `condition` holds, and otherwise `inits`. */
  when(condition: Operand, inits: readonly Operand[], then: () => readonly Operand[]): Register[] {
    const [body, nexts] = this.capture(then);
    const currents = inits.map((init) => registerLike(init));
    const carried = carry(currents, inits, nexts);
    this.emit({ kind: "if", condition, carried, body });
    return carried.map(({ result }) => result);
  }

  /** A conditional loop. `test` gives a scalar condition, and `step` the next carried values. */
  repeat(
    inits: readonly Operand[],
    test: (currents: readonly Register[]) => Operand,
    step: (currents: readonly Register[]) => readonly Operand[],
  ): Register[] {
    const currents = inits.map((init) => registerLike(init));
    const [testBlock, condition] = this.capture(() => test(currents));
    const [body, nexts] = this.capture(() => step(currents));
    const carried = carry(currents, inits, nexts);
    this.emit({ kind: "repeat", carried, test: testBlock, condition, body, masked: false });
    return carried.map(({ result }) => result);
  }
}

function carry(
  currents: readonly Register[],
  inits: readonly Operand[],
  nexts: readonly Operand[],
  { like = [], defines = [] }: Partial<Range> = {},
): Carried[] {
  return currents.map((current, position) => ({
    current,
    init: inits[position],
    next: nexts[position],
    result: defines[position]?.result ?? registerLike(current),
    combiner: like[position]?.combiner,
  }));
}
