import { arrayOperands, type arrays } from "@ein/compiler";
import type { Usage } from "./usage.js";

const { blocksOf, resultsOf } = arrayOperands;

/** Memory, named by the array that it was made for. `foreign` is what may never be written. */
type Buffer = arrays.Operand | "foreign";

/** The operands whose memory the result of a call may share. */
function viewedBy(call: arrays.Call): readonly arrays.ArrayRegister[] {
  switch (call.op) {
    case "transpose":
    case "expand":
    case "reshape":
    case "broadcast":
    case "slice":
    case "index":
      return [call.array];
    case "pad": {
      const grows = [call.before, call.after].some((n) => n.kind === "immediate" && n.value !== 0);
      return grows ? [] : [call.array];
    }
    case "take":
      return call.indices.rank === 0 ? [call.array] : [];
    case "choose":
      return [call.whenTrue, call.whenFalse];
    default:
      return [];
  }
}

/**
 * Which arrays may share memory, and so which may be written or returned without a copy.
 *
 * A loop owns each state that it scatters into. Such a state shares memory with nothing at the start
 * of a step, because its first and next values are copied unless that is already so.
 */
export class Ownership {
  private readonly buffers = new Map<arrays.Operand, ReadonlySet<Buffer>>();
  private readonly lastReads = new Map<Buffer, number>();
  private readonly owned = new Set<arrays.Operand>();
  /** States that stand for memory from before their step. */
  private readonly borrowed = new Set<Buffer>();

  constructor(
    program: arrays.ArrayProgram,
    private readonly usage: Usage,
    private readonly writesInPlace: boolean,
  ) {
    for (const input of program.inputs) this.define(input, ["foreign"]);
    this.visit(program.body);
  }

  /** Whether a loop keeps this state in memory of its own. */
  owns({ current }: arrays.Carried): boolean {
    return this.owned.has(current);
  }

  overlap(x: arrays.Operand, y: arrays.Operand): boolean {
    return this.buffersOf(x).some((buffer) => this.buffersOf(y).includes(buffer));
  }

  /** Whether all the memory of an array is writable and belongs to one run of this block. */
  isLocal(array: arrays.Operand, block: arrays.Block): boolean {
    return this.buffersOf(array).every((buffer) => this.belongs(buffer, block));
  }

  /** Whether an array may keep memory alive that this block has made. */
  holdsMemory(array: arrays.Operand, block: arrays.Block): boolean {
    return this.buffersOf(array).some((buffer) => this.belongs(buffer, block));
  }

  /** Whether a statement of this block may overwrite an array, as nothing reads its memory later. */
  mayOverwrite(array: arrays.Operand, statement: arrays.Statement, block: arrays.Block): boolean {
    const position = this.usage.positionOf(statement);
    const isDead = (buffer: Buffer): boolean => (this.lastReads.get(buffer) ?? 0) <= position;
    return this.isLocal(array, block) && this.buffersOf(array).every(isDead);
  }

  private belongs(buffer: Buffer, block: arrays.Block): boolean {
    if (buffer === "foreign" || this.usage.homeOf(buffer) !== block) return false;
    return !this.borrowed.has(buffer);
  }

  private buffersOf(operand: arrays.Operand): Buffer[] {
    return [...(this.buffers.get(operand) ?? [])];
  }

  private define(register: arrays.Register, buffers: readonly Buffer[]): void {
    if (register.kind !== "array") return;
    this.buffers.set(register, new Set(buffers));
    for (const { block, statement } of this.usage.usesOf(register))
      this.noteRead(register, this.usage.positionOf(statement ?? block));
  }

  private noteRead(array: arrays.Operand, position: number): void {
    for (const buffer of this.buffersOf(array))
      this.lastReads.set(buffer, Math.max(this.lastReads.get(buffer) ?? 0, position));
  }

  private visit(block: arrays.Block): void {
    for (const statement of block) {
      if (statement.kind === "call") {
        const { call, result } = statement;
        const viewed = viewedBy(call).flatMap((array) => this.buffersOf(array));
        const isReadOnly = call.op === "broadcast" || call.op === "literal";
        if (isReadOnly) this.define(result, ["foreign", ...viewed]);
        else this.define(result, viewed.length > 0 ? viewed : [result]);
      } else if ("carried" in statement) this.loop(statement);
      else {
        for (const inner of blocksOf(statement)) this.visit(inner);
        for (const result of resultsOf(statement)) this.define(result, [result]);
      }
    }
  }

  private loop(loop: arrays.For | arrays.Repeat): void {
    for (const { current } of loop.carried) {
      (this.writesInPlace && this.isWritten(current) ? this.owned : this.borrowed).add(current);
      this.define(current, [current]);
    }
    for (const inner of blocksOf(loop)) this.visit(inner);

    const shared = loop.carried.filter((state) => !this.owns(state));
    for (const { init } of shared) this.noteRead(init, this.usage.positionOf(loop.body));
    const blocks = blocksOf(loop);
    for (const state of loop.carried) {
      const found = new Set<Buffer>([state.result]);
      // A state may end as the first or next value of any state that it is ever handed.
      const sources = new Set(this.owns(state) ? [] : [state]);
      for (const { init, next } of sources) {
        for (const buffer of [...this.buffersOf(init), ...this.buffersOf(next)]) {
          const source = shared.find(({ current }) => current === buffer);
          if (source) sources.add(source);
          if (buffer === "foreign" || !blocks.some((b) => this.usage.homeOf(buffer) === b))
            found.add(buffer);
        }
        for (const other of shared) if (this.overlap(next, other.next)) found.add(other.result);
      }
      for (const { result } of sources) found.add(result);
      this.define(state.result, [...found]);
    }
  }

  /** Whether an array, or a view of it, is the target of a scatter. */
  private isWritten(array: arrays.Operand): boolean {
    const views = new Set([array]);
    for (const view of views) {
      for (const { statement } of this.usage.usesOf(view)) {
        if (statement && "carried" in statement)
          for (const { init, current } of statement.carried) if (init === view) views.add(current);
        if (statement?.kind !== "call") continue;
        const { call, result } = statement;
        if (call.op === "scatter" && call.array === view) return true;
        if (call.op === "reshape" || call.op === "pad") views.add(result);
      }
    }
    return false;
  }
}
