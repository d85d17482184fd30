import { scalarText } from "@ein/core/internal";
import type { ArrayProgram, Block, Call, Carried, Operand, Query, Statement } from "./nodes.js";

/** The calls as text for people, with one to a line. */
export function printArrays({ inputs, body, results }: ArrayProgram): string {
  const names = new Map<Operand, string>();
  const name = (operand: Operand): string => {
    if (operand.kind === "immediate") return scalarText(operand.value);
    const stem = operand.name.replace(/\W/g, "") || (operand.kind === "host" ? "n" : "t");
    const known = names.get(operand) ?? `${stem}_${names.size}`;
    names.set(operand, known);
    return known;
  };
  const list = (operands: readonly Operand[]): string => operands.map(name).join(", ");
  const show = (part: unknown): string => {
    if (Array.isArray(part)) return `[${part.map(show).join(", ")}]`;
    return typeof part === "object" ? name(part as Operand) : `${part}`;
  };
  const callText = (call: Call | Query): string => {
    if (call.op === "literal")
      return `literal(${call.tensor.dtype}[${call.tensor.shape.join(", ")}])`;
    if (call.op === "map" || call.op === "compute") return `${call.f}(${list(call.args)})`;
    const parts = Object.entries(call)
      .filter(([key]) => key !== "op" && key !== "f")
      .map(
        ([key, part]) => (["array", "left", "right"].includes(key) ? "" : `${key}: `) + show(part),
      );
    const label =
      call.op === "reduce" ? call.f : call.op === "scatter" ? `scatter.${call.f}` : call.op;
    return `${label}(${parts.join(", ")})`;
  };
  const state = (carried: readonly Carried[]): string =>
    `from ${carried.map(({ current, init }) => `${name(current)} = ${name(init)}`).join(", ")}`;

  const heading = (statement: Statement): string => {
    switch (statement.kind) {
      case "call":
        return `${name(statement.result)} = ${callText(statement.call)}`;
      case "query":
        return `${name(statement.result)} = ${callText(statement.query)}`;
      case "check":
        return `check ${statement.rule}(${list(statement.sizes)})`;
      case "for":
        return `for ${name(statement.index)} in 0..${name(statement.count)} ${state(statement.carried)}`;
      case "repeat":
        return `repeat ${state(statement.carried)}`;
      case "blocks": {
        const { start, size, count, length } = statement;
        return `for ${list([start, size])} in blocks of ${name(length)} up to ${name(count)}`;
      }
      case "callHost":
        return `${list(statement.results)} = host(${list(statement.args)})`;
      case "free":
        return `free ${list(statement.arrays)}`;
    }
  };

  const print = (block: Block, indent: string): string[] =>
    block.flatMap((statement) => {
      const inner = `${indent}  `;
      const lines = [indent + heading(statement)];
      if (!("body" in statement)) return lines;
      const test =
        statement.kind === "repeat"
          ? [...print(statement.test, inner), `${inner}stop unless ${name(statement.condition)}`]
          : [];
      const steps = print(statement.body, inner);
      const ending =
        statement.kind === "blocks"
          ? `join ${list(statement.yields)} as ${list(statement.results)}`
          : `yield ${list(statement.carried.map((c) => c.next))} as ${list(statement.carried.map((c) => c.result))}`;
      return [...lines, ...test, ...steps, inner + ending];
    });
  return [`calls(${list(inputs)})`, ...print(body, "  "), `  return ${list(results)}`].join("\n");
}
