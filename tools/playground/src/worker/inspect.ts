import { cpu } from "@ein/backend-cpu";
import { printProgram } from "@ein/core";
import type { Report } from "../protocol.js";
import { bestTime } from "./best-time.js";
import type { Relocate } from "./locations.js";
import type { Call } from "./recorder.js";

/** An explanation is the loops, a blank line, and the generated code. */
function split(explanation: string): [loops: string, code: string] {
  const at = explanation.indexOf("\n\n");
  return [explanation.slice(0, at), explanation.slice(at + 2)];
}

/** Reports how a call is compiled, and its time on wasm and on the plain JavaScript backend. */
export async function inspect(
  { program, executable, inputs }: Call,
  relocate: Relocate,
  send: (report: Report) => void,
): Promise<void> {
  const executables = { wasm: executable, cpu: cpu().compile(program) };
  const [loops, wasm] = split(relocate(executables.wasm.explain(inputs)));
  const [, javascript] = split(relocate(executables.cpu.explain(inputs)));
  const listings = { program: relocate(printProgram(program)), loops, wasm, javascript };
  send({ kind: "listings", listings });
  for (const backend of ["wasm", "cpu"] as const) {
    const milliseconds = await bestTime(() => executables[backend].run(inputs));
    send({ kind: "timing", timing: { backend, milliseconds } });
  }
}
