import type { Backend } from "@ein/core";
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
  /** The library's own module. */
  readonly library: never;
  /** With `instead`, that function of the library's arrays runs in place of the hand-written one. */
  load(benchmark: string, instead?: (...args: unknown[]) => unknown): Promise<Call>;
}

/** Ein on the same copy of a library, and the same device, as the hand-written calls. */
async function loadOnLibrary(runner: "ein-jax" | "ein-tfjs", benchmark: Benchmark): Promise<Call> {
  const { library, load }: Library = await import(libraryModule(runner.slice("ein-".length)));
  const backend: Backend<unknown> =
    runner === "ein-jax"
      ? (await import("@ein/backend-jax")).jax(library)
      : (await import("@ein/backend-tfjs")).tfjs(library, { precision: "f32" });
  const compiled: (...args: never[]) => unknown = jit(benchmark.f, { backend });
  return load(benchmark.name, (...args) => compiled(...(argumentsOf(args) as never[])));
}

/** Loads all that a runner needs for a benchmark, and leaves any compiling to the first call. */
export async function loadCall(runner: RunnerName, benchmark: Benchmark): Promise<Call> {
  if (runner === "js") return (inputs) => runLoops(benchmark, inputs);
  if (runner === "jax" || runner === "tfjs") {
    const library: Library = await import(libraryModule(runner));
    return library.load(benchmark.name);
  }
  if (runner === "ein-jax" || runner === "ein-tfjs") return loadOnLibrary(runner, benchmark);
  const backend = await loadBackend(runner);
  let compiled: ((...args: never[]) => unknown) | undefined;
  return (inputs) => {
    compiled ??= jit(benchmark.f, { backend: backend() });
    return compiled(...(argumentsOf(inputs) as never[]));
  };
}
