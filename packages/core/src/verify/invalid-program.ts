import { EinTypeError } from "../errors.js";

/** The error for a program that breaks a rule of the IR. */
export function invalidProgram(problem: string): EinTypeError {
  return new EinTypeError(
    "invalid-program",
    `the program is invalid: ${problem}\nCorrect the code that built it, by the rules in docs/ir.md.`,
  );
}
