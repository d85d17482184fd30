import type { Backend } from "@ein/core";
import type { RunnerName } from "../runners.js";

/** Loads a backend's modules, which is not timed. Making the backend is part of the first call. */
export async function loadBackend(runner: RunnerName): Promise<() => Backend> {
  switch (runner) {
    case "wasm":
      return (await import("@ein/backend-wasm")).wasm;
    case "wasm-1": {
      const { wasm } = await import("@ein/backend-wasm");
      return () => wasm({ threads: 1 });
    }
    case "cpu":
      return (await import("@ein/backend-cpu")).cpu;
    case "native":
      return (await import("@ein/backend-native")).native;
    default:
      throw new Error(`${runner} is not one of Ein's backends`);
  }
}
