import type { loops } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { Assembler } from "../encoding/assembler.js";
import type { FunctionDefinition } from "../encoding/module.js";
import { GLOBAL, LOCAL, type WasmType } from "../encoding/opcodes.js";
import { scalarTypeOf, typeOf } from "./layout.js";
import type { ModuleBuilder } from "./module-builder.js";

/** Variables past this many are globals, since a frame has to fit on the stack. */
const MAX_LOCALS = 4096;

/** Every function takes the address of the call's cells, a task and a thread. */
export const PARAMS = { cells: 0, task: 1, thread: 2 } as const;
const SCRATCH_VECTOR = 3;
const FIRST_SLOT = 4;

/** The variables of one function, and the assembler of its body. */
export class FunctionBuilder extends Assembler {
  readonly slots: printing.Slots;
  /** Loads that are printed as part of the `splat` or `pack` that reads them. */
  readonly folded: ReadonlyMap<loops.Operand, loops.Load>;
  private readonly spills = new Map<number, number>();

  constructor(
    readonly module: ModuleBuilder,
    params: readonly loops.Register[],
    body: loops.Block,
  ) {
    super(module.withText);
    this.folded = printing.foldableLoads(body);
    this.slots = new printing.Slots(params, body, this.folded);
  }

  push(operand: loops.Operand): void {
    if (operand.kind === "register") {
      const slot = this.slots.of(operand);
      if (slot < MAX_LOCALS) this.variable(LOCAL.get, FIRST_SLOT + slot);
      else this.variable(GLOBAL.get, this.spillOf(slot, operand));
    } else if (operand.lanes > 1) this.pushVector(operand);
    else this.constant(scalarTypeOf(operand), operand.lanes && operand.value);
  }

  /** Pushes a constant in every lane. */
  pushVector(constant: loops.Immediate): void {
    this.variable(GLOBAL.get, this.module.constant(constant));
  }

  pop(register: loops.Register): void {
    const slot = this.slots.of(register);
    if (slot < MAX_LOCALS) this.variable(LOCAL.set, FIRST_SLOT + slot);
    else this.variable(GLOBAL.set, this.spillOf(slot, register));
  }

  callImport(name: string): void {
    this.indexed("call", this.module.importIndex(name), `$${name}`);
  }

  /** Rearranges the vector on the stack: byte `i` becomes the old byte `source(i)`. */
  shuffleBytes(source: (byte: number) => number): void {
    const bytes: number[] = [];
    for (let byte = 0; byte < 16; byte++) bytes.push(source(byte));
    this.indexed("local.tee", SCRATCH_VECTOR);
    this.indexed("local.get", SCRATCH_VECTOR);
    this.wide("i8x16.shuffle", bytes, () => bytes.join(" "));
  }

  /** Rearranges the 32-bit words of the vector on the stack, given as four digits. */
  shuffleWords(pattern: string): void {
    this.shuffleBytes((byte) => 4 * Number(pattern[byte >> 2]) + (byte & 3));
  }

  finish(name: string): FunctionDefinition {
    const locals: WasmType[] = ["v128", ...this.slots.types.slice(0, MAX_LOCALS).map(typeOf)];
    return { name, params: ["i32", "i32", "i32"], results: [], locals, body: this };
  }

  private spillOf(slot: number, register: loops.Register): number {
    const index = this.spills.get(slot) ?? this.module.spill(typeOf(register));
    this.spills.set(slot, index);
    return index;
  }
}
