import { type Backend, EinTypeError, type Program, printProgram } from "@ein/core";
import { requireCount, typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { typeName } from "../diagnostics/describe.js";
import { type Callback, mayTakeMore, parameterNames } from "../diagnostics/parameters.js";
import { placeholderName } from "../trace/variables.js";
import { describedLayouts } from "../values/descriptors.js";
import { flatten } from "../values/flatten.js";
import { isSameLayout, type Layout, leafTypes } from "../values/layout.js";
import { unflatten } from "../values/unflatten.js";
import { defaultBackend } from "./backends.js";
import { Inputs } from "./inputs.js";
import { toResult } from "./results.js";
import { Specialisation } from "./specialisation.js";

/** How many lists of parameter types one function remembers. The least recently used goes first. */
const MOST_SPECIALISATIONS = 64;

/** What `jit` returns, without its types. */
export interface UntypedJitted {
  (...args: unknown[]): unknown;
  program(...types: unknown[]): Program;
  explain(...args: unknown[]): string;
}

/** Makes the function that `jit` returns. Without `declared` types, the arguments give them. */
export function makeJitted(
  f: Callback,
  declared: readonly Layout[] | undefined,
  backend: Backend<unknown> | undefined,
): UntypedJitted {
  const names = parameterNames(f);
  const subjects = names.map((name, at) => `argument ${name ?? at + 1}`);
  const least = declared?.length ?? f.length;
  const most = !declared && mayTakeMore(f) ? Infinity : least;
  const recent: Specialisation[] = [];
  const call: Caller = { name: f.name || "the jit function", entry: jitted };

  function specialise(caller: Caller, params: readonly Layout[]): Specialisation {
    if (recent[0]?.serves(params)) return recent[0];
    const at = recent.findIndex((known) => known.serves(params));
    const found = at < 0 ? new Specialisation(caller, f, params) : recent.splice(at, 1)[0];
    if (recent.unshift(found) > MOST_SPECIALISATIONS) recent.pop();
    return found;
  }

  /**
   * Where Floats are computed in 32 bits, a library's float32 array stands for Float32s or for
   * Floats, whichever `f` is written for. The numbers are the same either way.
   */
  function specialiseOnArrays(
    caller: Caller,
    args: readonly unknown[],
    params: readonly Layout[],
    { precision }: Backend<unknown>,
  ): Specialisation {
    if (declared || precision !== "f32") return specialise(caller, params);
    const widened = read(caller, args, new Inputs(caller, true));
    const isKnown = (types: readonly Layout[]): boolean => recent.some((s) => s.serves(types));
    if (!isKnown(params) && isKnown(widened)) return specialise(caller, widened);
    try {
      return specialise(caller, params);
    } catch (error) {
      if (!(error instanceof EinTypeError) || error.code !== "type-mismatch") throw error;
      return specialise(caller, widened);
    }
  }

  function read(caller: Caller, args: readonly unknown[], inputs: Inputs): readonly Layout[] {
    requireCount(caller, args.length, least, most);
    const params: Layout[] = [];
    for (let at = 0; at < args.length; at++) {
      const subject = subjects[at] ?? `argument ${at + 1}`;
      if (declared) inputs.readAs(args[at], subject, declared[at]);
      else params.push(inputs.read(args[at], subject));
    }
    return declared ?? params;
  }

  function inline(params: readonly Layout[], inputs: Inputs): unknown {
    const leaves = inputs.leaves(params);
    const args = params.map((layout, at) => {
      const origin = { name: placeholderName(layout, names[at], `arg${at}`), axis: 0 };
      return unflatten(layout, leaves.splice(0, leafTypes(layout).length), origin);
    });
    const result = flatten(call, "the result of the function", f(...args));
    return unflatten(result.layout, result.leaves);
  }

  function jitted(...args: unknown[]): unknown {
    const inputs = new Inputs(call);
    const params = read(call, args, inputs);
    if (inputs.hasStaged) return inline(params, inputs);
    const chosen = backend ?? defaultBackend();
    const traced = inputs.hasLibraryArrays
      ? specialiseOnArrays(call, args, params, chosen)
      : specialise(call, params);
    const values = traced.inputsOn(chosen, inputs);
    return toResult(traced.result, traced.on(chosen).run(values));
  }

  function program(...types: unknown[]): Program {
    const caller = { name: "program", entry: program };
    const params = declared && types.length === 0 ? declared : describedLayouts(caller, types);
    requireCount(caller, params.length, least, most);
    if (declared && !isSameLayout(asTuple(params), asTuple(declared))) {
      const cause = `the function takes ${typeName(asTuple(declared))}, not ${typeName(asTuple(params))}`;
      throw typeError(caller, "type-mismatch", cause, "Call program() with no types.");
    }
    return specialise(caller, params).program;
  }

  function explain(...args: unknown[]): string {
    const caller = { name: "explain", entry: explain };
    const inputs = new Inputs(caller);
    const params = read(caller, args, inputs);
    if (inputs.hasStaged) {
      const cause = "explain describes a run, but an argument is a staged value";
      throw typeError(caller, "input-type", cause, "Pass the data itself, without wrap.");
    }
    const chosen = backend ?? defaultBackend();
    const traced = specialiseOnArrays(caller, args, params, chosen);
    const values = traced.inputsOn(chosen, inputs);
    const details = traced.on(chosen).explain(values);
    return `${printProgram(traced.program).trimEnd()}\n\n${details}`;
  }

  // `array` and `map` read `length`, so a jit function can be their callback.
  Object.defineProperties(jitted, { length: { value: least }, name: { value: f.name } });
  return Object.assign(jitted, { program, explain });
}

const asTuple = (fields: readonly Layout[]): Layout => ({ kind: "tuple", fields });
