import { InternalError, type Scalar } from "@ein/core";
import { ByteWriter } from "./byte-writer.js";
import { OPCODES, type VariableInstruction, type WasmType } from "./opcodes.js";

const NO_RESULT = 0x40;
const CONSTANTS = { i32: "i32.const", i64: "i64.const", f32: "f32.const", f64: "f64.const" };
const scratch = new DataView(new ArrayBuffer(8));
const scratchBytes = {
  f32: new Uint8Array(scratch.buffer, 0, 4),
  f64: new Uint8Array(scratch.buffer),
};

/** Writes instructions as bytes, and if asked as lines of the text format too. */
export class Assembler {
  readonly code = new ByteWriter();
  readonly lines: string[] | undefined;
  private readonly calls: { readonly at: number; readonly position: number }[] = [];
  private depth = 0;

  constructor(withText: boolean) {
    this.lines = withText ? [] : undefined;
  }

  /** An instruction with no immediate. */
  op(name: string): void {
    this.opcode(name);
    this.lines?.push(this.indent(name));
  }

  /** `indexed` for the commonest instructions, whose opcode of one byte the caller has looked up. */
  variable(instruction: VariableInstruction, index: number): void {
    this.code.pair(instruction.opcode, index);
    this.lines?.push(this.indent(`${instruction.name} ${index}`));
  }

  /** An instruction with an index: of a variable, a label, a function or a lane. */
  indexed(name: string, index: number, label?: string): void {
    this.opcode(name);
    this.code.unsigned(index);
    this.lines?.push(this.indent(`${name} ${label ?? index}`));
  }

  /** Calls a function by its position among those that the module defines. See `link`. */
  callDefined(position: number, label: string): void {
    this.opcode("call");
    this.calls.push({ at: this.code.length, position });
    this.code.append([0, 0, 0]);
    this.lines?.push(this.indent(`call ${label}`));
  }

  /** The finished code. Defined functions are numbered after the imports, which are known last. */
  link(imports: number): Uint8Array {
    const { bytes } = this.code;
    for (const { at, position } of this.calls) {
      const index = imports + position;
      bytes.set([index | 0x80, (index >> 7) | 0x80, index >> 14], at);
    }
    return bytes;
  }

  /** Opens a `loop` or `if` that gives no value. */
  open(name: string): void {
    this.op(name);
    this.code.byte(NO_RESULT);
    this.depth++;
  }

  close(): void {
    this.depth--;
    this.op("end");
  }

  /** A load or a store, which makes no promise of alignment. */
  access(name: string, offset: number, lane?: number): void {
    this.opcode(name);
    this.code.pair(0, offset);
    if (lane !== undefined) this.code.byte(lane);
    this.lines?.push(
      this.indent(
        name + (offset ? ` offset=${offset}` : "") + (lane === undefined ? "" : ` ${lane}`),
      ),
    );
  }

  constant(type: Exclude<WasmType, "v128">, value: Scalar): void {
    this.opcode(CONSTANTS[type]);
    if (type === "i32" || type === "i64") this.code.signed(BigInt(value));
    else {
      if (type === "f32") scratch.setFloat32(0, Number(value), true);
      else scratch.setFloat64(0, Number(value), true);
      this.code.append(scratchBytes[type]);
    }
    this.lines?.push(this.indent(`${type}.const ${numberText(value)}`));
  }

  /** `v128.const` or `i8x16.shuffle`. */
  wide(name: string, bytes: ArrayLike<number>, text: () => string): void {
    this.opcode(name);
    this.code.append(bytes);
    this.lines?.push(this.indent(`${name} ${text()}`));
  }

  private opcode(name: string): void {
    const opcode = OPCODES.get(name);
    if (opcode === undefined) throw new InternalError(`there is no instruction ${name}`);
    if (opcode <= 0xff) this.code.byte(opcode);
    else this.code.pair(opcode >>> 16, opcode & 0xffff);
  }

  private indent(text: string): string {
    return "  ".repeat(this.depth + 2) + text;
  }
}

/** A number in the text format. */
export function numberText(value: Scalar): string {
  if (typeof value === "boolean") return value ? "1" : "0";
  return Object.is(value, -0) ? "-0" : `${value}`.replace("Infinity", "inf").replace("NaN", "nan");
}
