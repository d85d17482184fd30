import type { Builder } from "../loops/builder.js";
import { Cloner, rebuild } from "../loops/clone.js";
import { isLibraryOp } from "../loops/library-ops.js";
import type {
  Block,
  Carried,
  Compute,
  For,
  If,
  Load,
  Operand,
  PrimitiveOp,
  Register,
  Repeat,
  Store,
} from "../loops/nodes.js";
import { immediate, int, registerLike } from "../loops/operands.js";
import type { Target } from "../loops/target.js";
import { isControl } from "../loops/walk.js";
import { Lanes } from "./lanes.js";

const SHIFTS: readonly string[] = ["shl", "shr", "ushr"];

/** Whether an operation with a varying result is one instruction, or is written out as such. */
export function isVectorOp(target: Target, lanes: Lanes, { op, args }: Compute): boolean {
  if (op === "select" || isLibraryOp(op)) return true;
  if (SHIFTS.includes(op) && !lanes.varies(args[1])) return true;
  return target.hasVectorOp(op as PrimitiveOp, args[0].dtype);
}

/**
 * Emits the body of a loop for the lanes that start at `first`. `currents` are the vectors that the
 * loop carries, and the next ones are returned.
 */
export function widen(
  builder: Builder,
  target: Target,
  lanes: Lanes,
  first: Operand,
  currents: readonly Operand[],
): Operand[] {
  const widener = new Widener(builder, target, lanes, first);
  const { carried, body } = lanes.loop;
  for (const [i, { current }] of carried.entries()) widener.cloner.set(current, currents[i]);
  widener.block(body);
  return carried.map(({ next }) => widener.vector(next));
}

class Widener {
  /** Maps a register to its vector if it varies, and otherwise to its copy. */
  readonly cloner = new Cloner();
  /** The lanes that are still running, inside a loop that they leave one by one. */
  private mask?: Operand;

  constructor(
    private readonly builder: Builder,
    private readonly target: Target,
    private readonly lanes: Lanes,
    private readonly first: Operand,
  ) {
    const { count, loop, vectors } = lanes;
    if (!vectors.has(loop.index)) return;
    const steps = builder.op("pack", ...Array.from({ length: count }, (_, lane) => int(lane)));
    this.cloner.set(loop.index, builder.op("add", builder.splat(first, count), steps));
  }

  vector(operand: Operand): Operand {
    const value = this.cloner.use(operand);
    return this.lanes.varies(operand) ? value : this.builder.splat(value, this.lanes.count);
  }

  block(block: Block): void {
    const { builder, cloner, lanes } = this;
    for (const statement of block) {
      if (isControl(statement)) this.control(statement);
      else if (statement.kind === "store") this.store(statement);
      else if (!("result" in statement && lanes.varies(statement.result))) {
        builder.emit(rebuild(statement, cloner));
      } else if (lanes.vectors.has(statement.result)) {
        const value =
          statement.kind === "load" ? this.load(statement) : this.compute(statement as Compute);
        cloner.set(statement.result, value);
      }
    }
  }

  private compute(statement: Compute): Operand {
    const { op, args } = statement;
    const hasScalarCount = SHIFTS.includes(op) && !this.lanes.varies(args[1]);
    if (hasScalarCount) return this.builder.op(op, this.vector(args[0]), this.cloner.use(args[1]));
    const vectors = args.map((arg) => this.vector(arg));
    return isVectorOp(this.target, this.lanes, statement)
      ? this.builder.op(op, ...vectors)
      : this.builder.perLane(op, vectors);
  }

  private load({ buffer, index }: Load): Operand {
    const { builder, lanes } = this;
    const source = this.cloner.use(buffer);
    if (lanes.isContiguous(index)) return builder.load(source, this.lane(index, 0), lanes.count);
    const elements = Array.from({ length: lanes.count }, (_, lane) =>
      builder.load(source, this.lane(index, lane)),
    );
    return builder.op("pack", ...elements);
  }

  private store({ buffer, index, value }: Store): void {
    const { builder, lanes } = this;
    const [target, vector] = [this.cloner.use(buffer), this.vector(value)];
    if (lanes.isContiguous(index)) {
      builder.store(target, this.lane(index, 0), vector);
      return;
    }
    for (let lane = 0; lane < lanes.count; lane++) {
      builder.store(target, this.lane(index, lane), builder.op("lane", vector, int(lane)));
    }
  }

  /** One lane of an address, computed in scalars. */
  private lane(operand: Operand, lane: number, depth = Lanes.ADDRESS_DEPTH): Operand {
    const { builder, lanes } = this;
    if (!lanes.varies(operand)) return this.cloner.use(operand);
    if (operand === lanes.loop.index) return builder.op("add", this.first, lane);
    if (!lanes.isComputedPerLane(operand, depth)) {
      return builder.op("lane", this.cloner.use(operand), int(lane));
    }
    const definition = lanes.definitions.get(operand) as Compute | Load;
    const inner = (input: Operand): Operand => this.lane(input, lane, depth - 1);
    if (definition.kind === "load")
      return builder.load(inner(definition.buffer), inner(definition.index));
    return builder.op(definition.op, ...definition.args.map(inner));
  }

  private control(statement: For | Repeat | If): void {
    const { builder, cloner, lanes } = this;
    const typed = (model: Register, operand: Operand): Operand =>
      lanes.varies(model) ? this.vector(operand) : cloner.use(operand);
    const define = (register: Register): Register => {
      const fresh = registerLike(register, lanes.varies(register) ? lanes.count : 1);
      cloner.set(register, fresh);
      return fresh;
    };
    const entries = statement.carried.map(({ init, current }) => ({
      init: typed(current, init),
      current: define(current),
    }));
    const finish = (mask?: Operand): { body: Block; carried: Carried[] } => {
      const [body, nexts] = builder.capture(() => {
        this.block(statement.body);
        return statement.carried.map(({ current, next, result }, i) => {
          const value = typed(current, next);
          // What nothing reads after the loop may run on in a lane that has stopped.
          const isKept = mask && lanes.vectors.has(result);
          return isKept ? builder.op("select", mask, value, entries[i].current) : value;
        });
      });
      const carried = statement.carried.map((value, i) => ({
        ...value,
        ...entries[i],
        next: nexts[i],
        result: define(value.result),
      }));
      return { body, carried };
    };

    if (statement.kind === "for") {
      const [start, end] = [cloner.use(statement.start), cloner.use(statement.end)];
      builder.emit({ ...statement, start, end, index: define(statement.index), ...finish() });
    } else if (statement.kind === "if") {
      builder.emit({ ...statement, condition: cloner.use(statement.condition), ...finish() });
    } else if (!lanes.varies(statement.condition)) {
      const [test] = builder.capture(() => this.block(statement.test));
      builder.emit({ ...statement, test, condition: cloner.use(statement.condition), ...finish() });
    } else {
      // A lane that has stopped stays stopped, and must not keep an inner loop going.
      const outer = this.mask;
      const init = outer ?? immediate("bool", true, lanes.count);
      const running = registerLike(init);
      const [test, [mask, condition]] = builder.capture(() => {
        this.block(statement.test);
        const mask = builder.op("and", running, cloner.use(statement.condition));
        return [mask, builder.op("anyLane", mask)];
      });
      this.mask = mask;
      const { body, carried } = finish(mask);
      carried.push({ init, current: running, next: mask, result: registerLike(running) });
      builder.emit({ kind: "repeat", test, condition, masked: true, body, carried });
      this.mask = outer;
    }
  }
}
