import type { loops } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { DTYPES } from "@ein/core";
import type { FunctionWriter } from "./function-writer.js";

/** Prints statements in order. */
export function printBlock(out: FunctionWriter, block: loops.Block): void {
  for (const statement of block) printStatement(out, statement);
}

/** Sets registers from the call's cells. */
export function loadCells(out: FunctionWriter, registers: readonly loops.Register[]): void {
  for (const [cell, register] of registers.entries()) out.assign(register, cellFor(cell, register));
}

function storeCells(out: FunctionWriter, operands: readonly loops.Operand[]): void {
  for (const [cell, operand] of operands.entries()) {
    out.line(`${cellFor(cell, operand)} = ${out.read(operand)};`);
  }
}

function cellFor(cell: number, { dtype, lanes }: loops.Operand): string {
  return `call->cells[${cell}].${lanes === 0 ? "address" : dtype === "bool" ? "i32" : dtype}`;
}

function printStatement(out: FunctionWriter, statement: loops.Statement): void {
  const { prelude, survey } = out;
  switch (statement.kind) {
    case "compute":
      out.assign(statement.result, out.compute(statement));
      break;
    case "load": {
      const { dtype, lanes } = statement.result;
      out.assign(statement.result, prelude.apply("load", dtype, lanes, [out.address(statement)]));
      break;
    }
    case "store": {
      const { value } = statement;
      const operands = [out.address(statement), out.read(value)];
      out.line(`${prelude.apply("store", value.dtype, value.lanes, operands)};`);
      break;
    }
    case "allocate":
      printAllocate(out, statement);
      break;
    case "free":
      out.line(`call->services->release(call, ${out.read(statement.buffer)});`);
      break;
    case "for":
    case "repeat":
    case "if":
      printControl(out, statement);
      break;
    case "assert": {
      const { condition, sizes } = statement;
      const [first, last] = [sizes[0], sizes[sizes.length - 1]].map((size) => out.read(size));
      out.line(
        `CHECK(${out.read(condition)}, ${survey.positions.get(statement)}, ${first}, ${last});`,
      );
      break;
    }
    case "callHost":
      storeCells(out, statement.args.flatMap(printing.partsOf));
      out.line(`if (call->host(${survey.positions.get(statement)})) return THROWN;`);
      loadCells(out, statement.results.flatMap(printing.partsOf));
      break;
    case "launch": {
      storeCells(out, statement.args);
      const args = `call, kernel${survey.positions.get(statement.kernel)}, ${out.read(statement.tasks)}`;
      out.line(`if (call->services->launch(${args})) return FAILED;`);
      break;
    }
    case "return":
      storeCells(out, statement.results.flatMap(printing.partsOf));
      break;
    default:
      statement satisfies never;
  }
}

/**
 * A result is made in a typed array, which is returned with no copy. The state of a loop is not:
 * aligned memory that is used again at each step is worth one copy at the end.
 */
function printAllocate(out: FunctionWriter, { result, length, zeroed }: loops.Allocate): void {
  const asResult = Number(out.escaping.has(result) && out.loopDepth === 0);
  const args = [out.read(length), DTYPES.indexOf(result.dtype), out.read(zeroed), asResult];
  out.assign(result, `call->services->allocate(call, ${args.join(", ")})`);
  out.line(`if (!${out.read(result)}) return REFUSED;`);
}

function printControl(out: FunctionWriter, statement: loops.For | loops.Repeat | loops.If): void {
  for (const { current, init } of statement.carried) out.assign(current, out.read(init));
  const [header, enter] = openingOf(out, statement);
  const isLoop = Number(statement.kind !== "if");
  out.loopDepth += isLoop;
  out.nest(header, () => {
    enter?.();
    printBlock(out, statement.body);
    for (const { target, source } of printing.nextMoves(out.slots, statement.carried)) {
      out.assign(target, out.read(source));
    }
  });
  out.loopDepth -= isLoop;
}

/** The text before the brace, and a function that prints what comes before the body. */
function openingOf(
  out: FunctionWriter,
  statement: loops.For | loops.Repeat | loops.If,
): [string, (() => void)?] {
  switch (statement.kind) {
    case "if":
      return [`if (${out.read(statement.condition)})`];
    case "for": {
      const { index, start, end, step } = statement;
      const n = out.counterFor(index);
      const header = `for (i64 ${n} = ${out.read(start)}; ${n} < ${out.read(end)}; ${n} += ${step})`;
      return [header, () => out.assign(index, n)];
    }
    case "repeat":
      return [
        "for (;;)",
        () => {
          printBlock(out, statement.test);
          out.line(`if (!${out.read(statement.condition)}) break;`);
        },
      ];
  }
}
