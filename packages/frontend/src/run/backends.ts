import { wasm } from "@ein/backend-wasm";
import type { Backend } from "@ein/core";
import { typeError } from "../diagnostics/arguments.js";
import type { Caller } from "../diagnostics/caller.js";
import { describe } from "../diagnostics/describe.js";
import { readOption } from "../diagnostics/options.js";

let fallback: Backend<unknown> | undefined;

/** The backend for calls that name none. */
export function defaultBackend(): Backend<unknown> {
  fallback ??= wasm();
  return fallback;
}

/**
 * Chooses the backend for `eval`, `evaluate` and `jit` calls that name none, including `jit`
 * functions that already exist. It starts as `wasm()`.
 */
export function setDefaultBackend(backend: Backend<unknown>): void {
  fallback = requireBackend({ name: "setDefaultBackend", entry: setDefaultBackend }, backend);
}

function isBackend(value: unknown): value is Backend<unknown> {
  return typeof value === "object" && typeof Reflect.get(Object(value), "compile") === "function";
}

function requireBackend(caller: Caller, backend: unknown): Backend<unknown> {
  if (isBackend(backend)) return backend;
  const fix = "Pass the result of a call such as wasm() or cpu().";
  throw typeError(caller, "invalid-backend", `the backend is ${describe(backend)}`, fix);
}

/** The backend that `{ backend }` names, if any. */
export function chosenBackend(caller: Caller, options: unknown): Backend<unknown> | undefined {
  const backend = readOption(caller, options, "backend");
  return backend === undefined ? undefined : requireBackend(caller, backend);
}
