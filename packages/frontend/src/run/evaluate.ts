import type { Caller } from "../diagnostics/caller.js";
import { finishProgram } from "../trace/program.js";
import { flatten } from "../values/flatten.js";
import { chosenBackend, defaultBackend } from "./backends.js";
import { liftCaptured } from "./captured.js";
import { toResult } from "./results.js";

/** Computes a staged value of any type as one program. */
export function evaluateValue(caller: Caller, value: unknown, options: unknown): unknown {
  const backend = chosenBackend(caller, options) ?? defaultBackend();
  const { layout, leaves } = flatten(caller, "the value", value);
  const { program, captured } = liftCaptured(finishProgram(caller, [], leaves));
  const inputs = captured.map((array) => array.on(backend));
  return toResult(layout, backend.compile(program).run(inputs));
}
