import * as cpu from "@ein/backend-cpu";
import * as wasm from "@ein/backend-wasm";
import * as core from "@ein/core";
import * as frontend from "@ein/frontend";
import * as syntax from "@ein/syntax";
import * as playground from "../api/index.js";
import { HEADER_LINES, SCRIPT_FILE } from "./locations.js";

const MODULES: ReadonlyMap<string, object> = new Map<string, object>([
  ["@ein/frontend", frontend],
  ["@ein/syntax", syntax],
  ["@ein/core", core],
  ["@ein/backend-wasm", wasm],
  ["@ein/backend-cpu", cpu],
  ["@ein/playground", playground],
]);

function load(name: string): object {
  const exports = MODULES.get(name);
  if (!exports) {
    const names = [...MODULES.keys()].join(", ");
    throw new Error(`the playground has no module "${name}"\nImport from ${names}.`);
  }
  // A misspelt import would otherwise be a silent undefined. `await import(…)` looks for `then`.
  const get = (target: object, key: string | symbol): unknown => {
    if (typeof key === "symbol" || key === "then" || key in target) return Reflect.get(target, key);
    throw new ReferenceError(`${name} has no export named ${key}`);
  };
  return new Proxy({ ...exports, __esModule: true }, { get });
}

/** Runs a compiled module, which may use `await` at its top level. */
export async function execute(script: string): Promise<void> {
  const header = `(async (require, exports) => {${"\n".repeat(HEADER_LINES)}`;
  // biome-ignore lint/security/noGlobalEval: running the user's own text is this worker's job
  const main: (require: typeof load, exports: object) => Promise<void> = globalThis.eval(
    `${header}${script}\n})\n//# sourceURL=${SCRIPT_FILE}`,
  );
  await main(load, {});
}
