import { type DType, UnsupportedError } from "@ein/core";
import type { ArrayProgram, Block, Operand } from "../arrays/nodes.js";
import { blocksOf, inputsOf, resultsOf } from "../arrays/operands.js";

function operandsIn(block: Block): Operand[] {
  return block.flatMap((statement) => [
    ...(statement.kind === "call" ? inputsOf(statement) : []),
    ...resultsOf(statement),
    ...blocksOf(statement).flatMap(operandsIn),
  ]);
}

/** Refuses a program that would give the library a dtype that it lacks. */
export function requireDTypes(program: ArrayProgram, name: string, lacks: readonly DType[]): void {
  const operands = [...program.inputs, ...operandsIn(program.body), ...program.results];
  // Lowering the precision would not help a program that has Int64s too, so they are named first.
  const used = new Set(operands.map(({ dtype }) => dtype));
  const missing = lacks.filter((dtype) => used.has(dtype));
  const dtype = missing.find((other) => other !== "f64") ?? missing[0];
  if (dtype === "f64") {
    throw new UnsupportedError(
      "no-float64",
      `the ${name} backend has no 64-bit floats, and the program uses Float\n` +
        'Use Float32, or allow Floats to be computed in 32 bits with { precision: "f32" }.',
    );
  }
  if (dtype) {
    throw new UnsupportedError(
      "missing-dtype",
      `the ${name} backend has no ${dtype} arrays, and the program uses them\n` +
        "Use another dtype, such as Int for Int64, or use wasm().",
    );
  }
}
