import type { loops } from "@ein/compiler";
import { type DType, InternalError } from "@ein/core";
import type { Machine } from "../toolchain/machine.js";
import { SCALAR_TEMPLATES } from "./scalar-templates.js";
import type { Operation, Template, TemplateTable } from "./templates.js";
import { HALF_TEMPLATES, VECTOR_TEMPLATES } from "./vector-templates.js";
import { x86Templates } from "./x86-templates.js";

/**
 * The types and macros that a program uses, collected as it is printed. Each operation that is more
 * than one operator is a macro such as `min_f64x8`, so that the loops stay legible.
 */
export class Prelude {
  private readonly types = new Set<string>();
  private readonly macros = new Map<string, string>();
  private readonly expressions = new Map<string, Template>();
  private readonly tables: Readonly<Record<"full" | "half", readonly TemplateTable[]>>;

  constructor(private readonly machine: Machine) {
    const x86 = (isHalf: boolean): TemplateTable =>
      machine.vectorBytes > 16 ? x86Templates(machine, isHalf) : {};
    this.tables = {
      full: [x86(false), VECTOR_TEMPLATES],
      half: [x86(true), HALF_TEMPLATES, VECTOR_TEMPLATES],
    };
  }

  get text(): string {
    const typedefs = [...this.types].map((type) => {
      const [element, lanes] = type.split("x");
      return (
        `typedef ${element} ${type} __attribute__((vector_size(${lanes} * sizeof(${element}))));\n` +
        `typedef ${type} ${type}_stored __attribute__((aligned(1), may_alias));`
      );
    });
    return [...typedefs, ...this.macros.values()].join("\n");
  }

  /** The C type of an operand. */
  typeOf({ dtype, lanes }: Pick<loops.Operand, "dtype" | "lanes">): string {
    if (lanes === 0) return `${dtype === "bool" ? "u8" : dtype} *`;
    if (dtype !== "bool") return this.vectorOf(dtype, lanes);
    return this.vectorOf(
      lanes > 1 && lanes * 8 === this.machine.vectorBytes ? "i64" : "i32",
      lanes,
    );
  }

  /** The C for an operation. An operand is a name, a call, or in brackets. */
  apply(op: Operation, dtype: DType, lanes: number, operands: readonly string[]): string {
    const name = `${op}_${dtype}${lanes > 1 ? `x${lanes}` : ""}`;
    let expression = this.expressions.get(name);
    if (expression === undefined) {
      expression = this.expand(this.templateOf(op, dtype, lanes), dtype, lanes);
      if (expression.length > 20) expression = this.define(name, expression, operands.length);
      this.expressions.set(name, expression);
    }
    return expression.replace(/\$(\d)/g, (_, position: string) => operands[Number(position)]);
  }

  private vectorOf(element: string, lanes: number): string {
    if (lanes === 1) return element;
    this.types.add(`${element}x${lanes}`);
    return `${element}x${lanes}`;
  }

  private templateOf(op: Operation, dtype: DType, lanes: number): Template {
    const width = lanes * 4 < this.machine.vectorBytes ? "half" : "full";
    for (const table of lanes > 1 ? this.tables[width] : [SCALAR_TEMPLATES]) {
      const template = table[op]?.[dtype];
      if (template) return template;
    }
    throw new InternalError(`native() cannot print ${op} on ${lanes} × ${dtype}`);
  }

  /** Leaves only the operands to fill in. */
  private expand(template: Template, dtype: DType, lanes: number): Template {
    const own = this.typeOf({ dtype, lanes }).slice(0, 3);
    const elements: Record<string, string> = {
      T: own,
      U: `u${own.slice(1)}`,
      M: `i${own.slice(1)}`,
    };
    return template
      .replace(/«(.*?)»/g, (_, text: string) =>
        Array.from({ length: lanes }, (_, lane) => text.replaceAll("#", `${lane}`)).join(", "),
      )
      .replace(/<(\w+)>/g, (_, name: string) => this.vectorOf(elements[name] ?? name, lanes))
      .replace(/@(\w+)\.(\w+)/g, (_, op: Operation, type: DType | "T") =>
        this.macroFor(op, type === "T" ? dtype : type, lanes),
      );
  }

  private macroFor(op: Operation, dtype: DType, lanes: number): string {
    const name = `${op}_${dtype}x${lanes}`;
    if (this.macros.has(name)) return name;
    const expression = this.expand(this.templateOf(op, dtype, lanes), dtype, lanes);
    this.define(
      name,
      expression,
      Math.max(...[0, 1, 2].filter((k) => expression.includes(`$${k}`))) + 1,
    );
    return name;
  }

  /** Defines a macro, and gives the template of a call to it. */
  private define(name: string, expression: Template, arity: number): Template {
    const params = ["x", "y", "z"].slice(0, arity);
    const body = expression.replace(
      /\$(\d)/g,
      (_, position: string) => `(${params[Number(position)]})`,
    );
    this.macros.set(name, `#define ${name}(${params.join(", ")}) (${body})`);
    return `${name}(${params.map((_, position) => `$${position}`).join(", ")})`;
  }
}
