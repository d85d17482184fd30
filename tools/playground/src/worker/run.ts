import { wasm } from "@ein/backend-wasm";
import { setDefaultBackend } from "@ein/frontend";
import { provideImage } from "../api/image.js";
import type { Job, Report } from "../protocol.js";
import { captureConsole } from "./capture-console.js";
import { compile } from "./compile.js";
import { execute } from "./execute.js";
import { failureOf } from "./failure.js";
import { inspect } from "./inspect.js";
import { type Relocate, relocator } from "./locations.js";
import { Recorder } from "./recorder.js";

/** Runs the user's module, then explains and times its slowest program. A worker does this once. */
export async function run({ source, image }: Job, send: (report: Report) => void): Promise<void> {
  let relocate: Relocate = (text) => text;
  const fail = (error: unknown): void =>
    send({ kind: "failure", failure: failureOf(error, relocate) });
  addEventListener("unhandledrejection", ({ reason }) => fail(reason));
  addEventListener("error", (event) => {
    event.preventDefault();
    fail(event.error);
  });
  // The user's frame may lie far below the one that throws.
  Error.stackTraceLimit = 200;
  try {
    const { script, maps } = compile(source);
    relocate = relocator(maps);
    const recorder = new Recorder(wasm());
    setDefaultBackend(recorder);
    provideImage(image);
    const releaseConsole = captureConsole();
    await execute(script);
    // Timing repeats the calls of an ext, which should not print again.
    releaseConsole();
    const call = recorder.slowest();
    if (call) await inspect(call, relocate, send);
    send({ kind: "done", wasTimed: call !== undefined });
  } catch (error) {
    fail(error);
  }
}
