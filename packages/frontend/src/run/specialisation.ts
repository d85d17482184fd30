import { type Backend, build, type Executable, type Expr, type Program } from "@ein/core";
import type { LibraryInput } from "@ein/core/internal";
import type { Caller } from "../diagnostics/caller.js";
import { type Callback, parameterNames } from "../diagnostics/parameters.js";
import { fieldsSite } from "../sizes/checks.js";
import { finishProgram } from "../trace/program.js";
import { withScope } from "../trace/scope.js";
import { placeholder } from "../trace/variables.js";
import { flatten } from "../values/flatten.js";
import { isSameLayout, type Layout, sharedAxes } from "../values/layout.js";
import { liftCaptured } from "./captured.js";
import type { Inputs } from "./inputs.js";

/** A function traced for one list of parameter types, and compiled for each backend on demand. */
export class Specialisation {
  readonly program: Program;
  readonly result: Layout;
  readonly #captured: readonly LibraryInput[];
  readonly #executables = new WeakMap<Backend<unknown>, Executable<unknown>>();

  constructor(
    caller: Caller,
    f: Callback,
    private readonly params: readonly Layout[],
  ) {
    const names = parameterNames(f);
    const args = params.map((layout, at) => placeholder(layout, names[at], `arg${at}`));
    const variables = args.flatMap((arg) => arg.variables);
    const { layout, leaves } = withScope(caller, { parameter: variables }, () =>
      flatten(caller, "the result of the function", f(...args.map((arg) => arg.value()))),
    );
    // A saved program gets each field of a vector of records as an input of its own.
    const checks = sharedAxes({ kind: "tuple", fields: params }).map(
      ({ first, other, axis }): Expr => {
        const fields = [variables[first], variables[other]];
        const site = fieldsSite(
          fields.map((field) => field.name),
          axis,
          "",
        );
        return build.check(
          "equal",
          fields.map((field) => build.size(field, axis)),
          site,
        );
      },
    );
    this.result = layout;
    const { program, captured } = liftCaptured(finishProgram(caller, variables, leaves, checks));
    this.program = program;
    this.#captured = captured;
  }

  /** Whether it was traced for these parameter types. */
  serves(params: readonly Layout[]): boolean {
    if (params.length !== this.params.length) return false;
    for (let at = 0; at < params.length; at++) {
      if (!isSameLayout(params[at], this.params[at])) return false;
    }
    return true;
  }

  /** A value for each of the program's parameters: the arguments, then the arrays it wraps. */
  inputsOn(backend: Backend<unknown>, inputs: Inputs): readonly unknown[] {
    const values = inputs.valuesOn(backend);
    if (this.#captured.length === 0) return values;
    return [...values, ...this.#captured.map((array) => array.on(backend))];
  }

  /** The program, compiled for `backend`. */
  on(backend: Backend<unknown>): Executable<unknown> {
    let executable = this.#executables.get(backend);
    if (!executable) {
      executable = backend.compile(this.program);
      this.#executables.set(backend, executable);
    }
    return executable;
  }
}
