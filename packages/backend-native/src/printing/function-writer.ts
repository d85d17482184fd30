import type { loops } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { escapingBuffers } from "./escapes.js";
import type { Prelude } from "./prelude.js";
import type { Operation } from "./templates.js";

const ONE_SIDED: Partial<Record<Operation, Operation>> = { min: "minOf", max: "maxOf" };

/** The variables and the lines of one C function, and the text of its expressions. */
export class FunctionWriter extends printing.Lines {
  readonly slots: printing.Slots;
  readonly escaping: ReadonlySet<loops.Operand>;
  /** How many loops enclose the current line. */
  loopDepth = 0;

  /**
   * The 64-bit counter behind each loop's index. An `i32` may wrap as far as the compiler knows, so
   * it could not turn an address that uses one into a pointer that steps.
   */
  private readonly counters = new Map<loops.Operand, string>();

  constructor(
    readonly prelude: Prelude,
    readonly survey: printing.Survey,
    params: readonly loops.Register[],
    body: loops.Block,
  ) {
    super();
    this.slots = new printing.Slots(params, body);
    this.escaping = escapingBuffers(body);
  }

  get lineCount(): number {
    return this.lines.length;
  }

  /** An upper bound on the bytes that the variables take. */
  get stackBytes(): number {
    return this.slots.types.reduce((sum, { lanes }) => sum + 8 * Math.max(1, lanes), 0);
  }

  assign(register: loops.Register, expression: string): void {
    this.line(`${this.read(register)} = ${expression};`);
  }

  read(operand: loops.Operand): string {
    if (operand.kind === "register") return `v${this.slots.of(operand)}`;
    const { dtype, lanes } = operand;
    if (lanes === 0) return `((${this.prelude.typeOf(operand)})0)`;
    const scalar = literalOf(operand);
    return lanes === 1 ? scalar : `(${this.prelude.apply("splat", dtype, lanes, [scalar])})`;
  }

  /** Names the counter for a loop that is about to be printed. */
  counterFor(index: loops.Register): string {
    const counter = `n${this.loopDepth}`;
    this.counters.set(index, counter);
    return counter;
  }

  address({ buffer, index, offset }: loops.Address): string {
    return `(${this.read(buffer)} + ${this.wide(index)}${offset ? ` + ${offset}` : ""})`;
  }

  compute({ op, args, result }: loops.Compute): string {
    if (op === "advance") return `${this.read(args[0])} + ${this.wide(args[1])}`;
    const texts = args.map((arg) => this.read(arg));
    if (op === "pack") {
      const sign = result.dtype === "bool" ? "-" : "";
      return `(${this.prelude.typeOf(result)}){ ${texts.map((text) => sign + text).join(", ")} }`;
    }
    const { dtype, lanes } = op === "select" || op === "splat" ? result : (args[0] ?? result);
    const oneSided = lanes > 1 && dtype.startsWith("f") ? ONE_SIDED[op] : undefined;
    if (oneSided && args.some(isNeverNaN)) {
      return this.prelude.apply(
        oneSided,
        dtype,
        lanes,
        isNeverNaN(args[0]) ? texts : texts.toReversed(),
      );
    }
    return this.prelude.apply(op, dtype, lanes, texts);
  }

  finish(header: string): string {
    const declarations = this.slots.types.map((type, slot) =>
      `  ${this.prelude.typeOf(type)} v${slot};`.replace("* ", "*"),
    );
    return [`${header} {`, ...declarations, ...this.lines, "  return DONE;", "}"].join("\n");
  }

  private wide(index: loops.Operand): string {
    return this.counters.get(index) ?? this.read(index);
  }
}

function isNeverNaN(operand: loops.Operand): boolean {
  return operand.kind === "immediate" && !Number.isNaN(operand.value);
}

function literalOf({ dtype, value }: loops.Immediate): string {
  if (typeof value === "boolean") return value ? "1" : "0";
  if (dtype === "i64") return `((i64)${BigInt.asUintN(64, BigInt(value))}ULL)`;
  if (dtype === "i32")
    return value === -(2 ** 31) ? "(-2147483647 - 1)" : value < 0 ? `(${value})` : `${value}`;
  const magnitude = Math.abs(Number(value));
  const digits = /^\d+$/.test(`${magnitude}`)
    ? `${magnitude}.0`
    : `${magnitude}`.replace("Infinity", "INFINITY").replace("NaN", "NAN");
  const signed = value < 0 || Object.is(value, -0) ? `(-${digits})` : digits;
  // The digits are those of a double, which is then exactly a float.
  return dtype === "f32" ? `((f32)${signed})` : signed;
}
