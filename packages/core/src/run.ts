import type { Backend, Executable, Value } from "./backend.js";
import { describeValue } from "./describe.js";
import { EinTypeError } from "./errors.js";
import { LibraryInput } from "./inputs/library-array.js";
import { toValueOfType } from "./inputs/to-value.js";
import type { Program } from "./ir/nodes.js";
import { verifyProgram } from "./verify/verify-program.js";

/** An entry lives only as long as both its program and its backend. */
const compiled = new WeakMap<Program, WeakMap<object, Executable<unknown>>>();

function executableOf<TArray>(program: Program, backend: Backend<TArray>): Executable<TArray> {
  let byBackend = compiled.get(program);
  if (!byBackend) {
    verifyProgram(program);
    byBackend = new WeakMap();
    compiled.set(program, byBackend);
  }
  let executable = byBackend.get(backend) as Executable<TArray> | undefined;
  if (!executable) {
    executable = backend.compile(program);
    byBackend.set(backend, executable);
  }
  return executable;
}

/**
 * Runs a program on one input for each of its parameters, and gives the list of its results.
 * Plain numbers take the dtype of their parameter. A program is verified and compiled once for
 * each backend object, so keep the backend between calls.
 *
 * @example
 * const [product] = run(programFromJSON(text), [a, b], interpreter());
 */
export function run<TArray>(
  program: Program,
  inputs: readonly unknown[],
  backend: Backend<TArray>,
): Value<TArray>[] {
  if (typeof backend?.compile !== "function") {
    throw new EinTypeError(
      "invalid-backend",
      `the backend is ${describeValue(backend)}\nPass the result of a call such as interpreter().`,
    );
  }
  const executable = executableOf(program, backend);
  const { params } = program;
  if (!Array.isArray(inputs) || inputs.length !== params.length) {
    throw new EinTypeError(
      "argument-count",
      `the program takes a list of ${params.length} inputs, but got ` +
        `${Array.isArray(inputs) ? inputs.length : describeValue(inputs)}\n` +
        `Pass one for each parameter: [${params.map(({ name }) => name).join(", ")}].`,
    );
  }
  return executable.run(
    params.map(({ type, name }, k) => {
      const subject = `input ${k} (${name})`;
      return (
        LibraryInput.from(inputs[k], subject, type)?.on(backend) ??
        toValueOfType(inputs[k], type, subject)
      );
    }),
  );
}
