import { lowerToArrays } from "@ein/compiler";
import { EinTypeError, type Program, verifyProgram } from "@ein/core";
import { simplify } from "./analysis/simplify.js";
import { checkOptions, type PythonOptions } from "./options.js";
import { printModule } from "./printing/print-module.js";
import { dask } from "./targets/dask.js";
import type { Dialect } from "./targets/dialect.js";
import { numpy } from "./targets/numpy.js";
import { torch } from "./targets/torch.js";

const DIALECTS: Readonly<Record<PythonOptions["target"], Dialect>> = { numpy, torch, dask };

/**
 * The source of a self-contained Python module whose one public function computes `program`.
 * It throws `UnsupportedError` for a program that whole-array calls cannot express.
 *
 * @example
 * const program = matmul.program(t.mat(t.float), t.mat(t.float));
 * writeFileSync("matmul.py", toPython(program, { target: "numpy", name: "matmul" }));
 */
export function toPython(program: Program, options: PythonOptions): string {
  if (!Array.isArray(program?.params)) {
    throw new EinTypeError(
      "invalid-input",
      "the first argument of toPython is not a Program\n" +
        "Get one from a jit function, as in f.program(t.vec(t.float)).",
    );
  }
  checkOptions(options);
  verifyProgram(program);
  const dialect = DIALECTS[options.target];
  const calls = lowerToArrays(program, { blockElements: dialect.blockElements });
  return printModule(simplify(calls), dialect, options.name);
}
