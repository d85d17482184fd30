import { argumentsOf } from "@ein/examples";
import { jit } from "@ein/frontend";
import { type Benchmark, type Input, runLoops } from "../benchmark.js";
import { libraryModule } from "../hosts/paths.js";
import type { RunnerName } from "../runners.js";
import { loadBackend } from "./backends.js";

/** A whole call as a user makes it: from typed arrays, to a result that JavaScript can read. */
export type Call = (inputs: readonly Input[]) => unknown;

/** What each module in `peers/libraries` exports. */
interface Library {
  load(benchmark: string): Promise<Call>;
}

/** Loads all that a runner needs for a benchmark, and leaves any compiling to the first call. */
export async function loadCall(runner: RunnerName, benchmark: Benchmark): Promise<Call> {
  if (runner === "js") return (inputs) => runLoops(benchmark, inputs);
  if (runner === "jax" || runner === "tfjs") {
    const library: Library = await import(libraryModule(runner));
    return library.load(benchmark.name);
  }
  const backend = await loadBackend(runner);
  let compiled: ((...args: never[]) => unknown) | undefined;
  return (inputs) => {
    compiled ??= jit(benchmark.f, { backend: backend() });
    return compiled(...(argumentsOf(inputs) as never[]));
  };
}
