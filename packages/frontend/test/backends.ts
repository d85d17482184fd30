import { cpu } from "@ein/backend-cpu";
import { wasm } from "@ein/backend-wasm";
import { interpreter, Tensor } from "@ein/core";
import { evaluate } from "@ein/frontend";
import { describe } from "vitest";

/** A result as nested JavaScript values. */
export function plain(value) {
  if (value instanceof Tensor) return value.toArray();
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, plain(field)]));
}

/** Repeats a suite for each backend. `run` computes a staged value there, as plain values. */
export function onEachBackend(suite) {
  describe.each(Object.entries({ interpreter, cpu, wasm }))("on %s", (_, make) => {
    const backend = make();
    suite({ backend, run: (value) => plain(evaluate(value, { backend })) });
  });
}
