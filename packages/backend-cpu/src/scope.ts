import type { loops } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { literalOf } from "./expressions.js";

/** Variables past this many live in an array, since a frame has to fit on the stack. */
const MAX_VARIABLES = 4096;

/** The text of one JavaScript function as it is written, and the variables that it mentions. */
export class Scope extends printing.Lines {
  private readonly written = new Set<loops.Register>();
  private readonly variables = new Set<string>();
  private readonly captures = new Map<string, loops.Register>();

  private spills = false;

  constructor(readonly slots: printing.Slots) {
    super();
  }

  /** The registers that the function reads and another one writes. */
  get captured(): loops.Register[] {
    return [...this.captures.values()];
  }

  /** Whether the function keeps variables in the array `spilled`. */
  get hasSpills(): boolean {
    return this.spills;
  }

  read(operand: loops.Operand): string {
    if (operand.kind === "immediate") return literalOf(operand);
    const name = this.nameOf(operand);
    if (!this.written.has(operand) && this.variables.has(name)) this.captures.set(name, operand);
    return name;
  }

  /** The name to assign to. */
  write(register: loops.Register): string {
    this.written.add(register);
    return this.nameOf(register);
  }

  assign(register: loops.Register, expression: string): void {
    this.line(`${this.write(register)} = ${expression};`);
  }

  /** The whole function. The captured registers are parameters too, after `params`. */
  finish(name: string, params: readonly string[]): string {
    const locals = [...this.variables].filter((variable) => !this.captures.has(variable));
    const prologue = locals.length > 0 ? [`  let ${locals.join(", ")};`] : [];
    // A coercion tells the engine a parameter's type before the loop, and unboxes it once.
    for (const [variable, { dtype, lanes }] of this.captures) {
      if (lanes === 0) continue;
      if (dtype === "i32") prologue.push(`  ${variable} |= 0;`);
      if (dtype === "f64" || dtype === "f32") prologue.push(`  ${variable} = +${variable};`);
    }
    const header = `function ${name}(${[...params, ...this.captures.keys()].join(", ")}) {`;
    return [header, ...prologue, this.lines.join("\n"), "}"].join("\n");
  }

  private nameOf(register: loops.Register): string {
    const slot = this.slots.of(register);
    if (slot >= MAX_VARIABLES) {
      this.spills = true;
      return `spilled[${slot - MAX_VARIABLES}]`;
    }
    const name = `${register.lanes === 0 ? "a" : "v"}${slot}`;
    this.variables.add(name);
    return name;
  }
}
