import { describe } from "vitest";
import { useScripts } from "../../backend-cpu/test/suites/scripts.js";
import { compilerNamed } from "../../backend-native/test/compilers.js";

const PACKAGES = ["core", "frontend", "backend-cpu", "backend-wasm", "backend-native"];
const OPTIONS = { wasm: "{ threads: 3 }", native: "{ threads: 3 }" };

/**
 * Repeats a suite for each backend named. Its `script` runs the body of a module in a process of its
 * own, with `backend` and the exports of `ein` in scope, and gives what the body passes to `report`.
 */
export function inProcesses(names, suite) {
  const runScript = useScripts(PACKAGES);
  for (const name of names) {
    const preamble = `const { array, concat, ext, fold, jit, sum, t, wrap } = ein;
      const backend = ein.${name}(${OPTIONS[name] ?? ""});
      const report = (value) => console.log(JSON.stringify(value));`;
    describe.skipIf(name === "native" && !compilerNamed(undefined))(name, () =>
      suite(name, (body, options) => runScript(`${preamble}\n${body}`, options)),
    );
  }
}
