import { scalarText } from "@ein/core/internal";
import type {
  Address,
  Block,
  Boundary,
  Carried,
  LoopProgram,
  Operand,
  Statement,
} from "./nodes.js";
import { isControl } from "./walk.js";

/** The loops as text for people, with one statement to a line. */
export function printLoops({ inputs, body }: LoopProgram): string {
  const names = new Map<Operand, string>();
  const lines: string[] = [];

  const name = (operand: Operand): string => {
    if (operand.kind === "immediate") return scalarText(operand.value);
    const known = names.get(operand) ?? `${operand.name.replace(/\W/g, "") || "v"}_${names.size}`;
    names.set(operand, known);
    return known;
  };
  const list = (operands: readonly Operand[]): string => operands.map(name).join(", ");
  const typed = (operand: Operand): string => {
    const width = ["[]", ""][operand.lanes] ?? `x${operand.lanes}`;
    return `${name(operand)}: ${operand.dtype}${width}`;
  };
  const boundaries = (all: readonly Boundary[]): string =>
    all
      .map(({ value, shape }) => name(value) + (shape.length ? `[${list(shape)}]` : ""))
      .join(", ");
  const address = ({ buffer, index, offset }: Address): string =>
    `${name(buffer)}[${name(index)}${offset ? ` + ${offset}` : ""}]`;
  const entering = (carried: readonly Carried[]): string =>
    carried.length === 0
      ? ""
      : ` with ${carried.map(({ current, init }) => `${typed(current)} = ${name(init)}`).join(", ")}`;

  const heading = (statement: Statement): string => {
    switch (statement.kind) {
      case "compute":
        return `${typed(statement.result)} = ${statement.op}(${list(statement.args)})`;
      case "load":
        return `${typed(statement.result)} = ${address(statement)}`;
      case "store":
        return `${address(statement)} = ${name(statement.value)}`;
      case "allocate":
        return `${typed(statement.result)} = allocate(${name(statement.length)})`;
      case "free":
        return `free(${name(statement.buffer)})`;
      case "for": {
        const { index, start, end, step, carried } = statement;
        const range = `${name(start)}..${name(end)}${step > 1 ? ` step ${step}` : ""}`;
        return `for ${name(index)} in ${range}${entering(carried)}`;
      }
      case "repeat":
        return `repeat${entering(statement.carried)}`;
      case "if":
        return `if ${name(statement.condition)}${entering(statement.carried)}`;
      case "assert":
        return `check ${statement.rule}(${list(statement.sizes)})`;
      case "callHost":
        return `${boundaries(statement.results)} = host(${boundaries(statement.args)})`;
      case "launch": {
        const { kernel, args, tasks } = statement;
        for (const [i, param] of kernel.params.entries()) names.set(param, name(args[i]));
        return `parallel ${name(kernel.task)} in 0..${name(tasks)} on ${name(kernel.thread)}`;
      }
      case "return":
        return `return ${boundaries(statement.results)}`;
    }
  };

  const print = (block: Block, indent: string): void => {
    const inner = `${indent}  `;
    for (const statement of block) {
      lines.push(indent + heading(statement));
      if (statement.kind === "launch") print(statement.kernel.body, inner);
      if (statement.kind === "repeat") {
        print(statement.test, inner);
        lines.push(`${inner}stop unless ${name(statement.condition)}`);
      }
      if (!isControl(statement)) continue;
      print(statement.body, inner);
      if (statement.carried.length === 0) continue;
      const nexts = list(statement.carried.map(({ next }) => next));
      lines.push(
        `${inner}yield ${nexts} as ${list(statement.carried.map(({ result }) => result))}`,
      );
    }
  };
  lines.push(`loops(${boundaries(inputs)})`);
  print(body, "  ");
  return lines.join("\n");
}
