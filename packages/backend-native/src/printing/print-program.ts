import type { loops } from "@ein/compiler";
import * as printing from "@ein/compiler/printing";
import { INTERFACE_SOURCE } from "../runtime/interface.js";
import type { Machine } from "../toolchain/machine.js";
import { FunctionWriter } from "./function-writer.js";
import { Prelude } from "./prelude.js";
import { loadCells, printBlock } from "./print-block.js";

/** A program as C. */
interface PrintedProgram {
  readonly source: string;
  /** An upper bound on the stack that its variables take. */
  readonly stackBytes: number;
  /** Whether a function is too large to optimise in reasonable time. */
  readonly isHuge: boolean;
}

/** The time that a C compiler takes to optimise a function grows faster than either of these. */
const MAX_LINES = 20_000;
const MAX_VARIABLES = 2000;

/** A program includes no header, which would take longer to read than the program to compile. */
const MACROS = `#define NAN __builtin_nan("")
#define INFINITY __builtin_inf()
#define CHECK(condition, ...) \\
  if (__builtin_expect(!(condition), 0)) return *failure = (Failure){ __VA_ARGS__ }, FAILED`;

/** Prints a program as the function `ein_main`, and a function for each kernel. */
export function printProgram(
  program: loops.LoopProgram,
  survey: printing.Survey,
  machine: Machine,
): PrintedProgram {
  const prelude = new Prelude(machine);
  const functions: string[] = [];
  let kernelBytes = 0;
  let isHuge = false;
  function finish(out: FunctionWriter, header: string): void {
    functions.push(out.finish(header));
    isHuge ||= out.lineCount > MAX_LINES || out.slots.types.length > MAX_VARIABLES;
  }

  for (const [position, { task, thread, params, body }] of survey.kernels.entries()) {
    const out = new FunctionWriter(prelude, survey, [task, thread, ...params], body);
    out.assign(task, "task");
    out.assign(thread, "thread");
    loadCells(out, params);
    printBlock(out, body);
    finish(
      out,
      `static int kernel${position}(const Call *call, Failure *failure, i32 task, i32 thread)`,
    );
    kernelBytes = Math.max(kernelBytes, out.stackBytes);
  }

  const inputs = program.inputs.flatMap(printing.partsOf);
  const main = new FunctionWriter(prelude, survey, inputs, program.body);
  loadCells(main, inputs);
  printBlock(main, program.body);
  finish(main, "int ein_main(Call *call, Failure *failure)");

  const source = `${[INTERFACE_SOURCE, MACROS, prelude.text, ...functions].join("\n\n")}\n`;
  return { source, stackBytes: main.stackBytes + kernelBytes, isHuge };
}
