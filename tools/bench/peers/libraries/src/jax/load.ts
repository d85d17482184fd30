import { defaultDevice, init, numpy as np } from "@jax-js/jax";
import type { Call } from "../call.js";
import { WORKLOADS } from "./workloads.js";

export * as library from "@jax-js/jax";

/** Starts jax-js on its wasm device. It computes in the precision of the inputs. */
export async function load(name: string, instead?: (...args: never[]) => np.Array): Promise<Call> {
  await init("wasm");
  defaultDevice("wasm");
  const workload = instead ?? WORKLOADS[name];
  return (inputs) => {
    const args = inputs.map((input) => {
      if (typeof input === "number") return input;
      const dtype = input.data instanceof Float32Array ? np.float32 : np.float64;
      return np.array(input.data, { shape: [...input.shape], dtype });
    });
    const result = workload(...(args as never[]));
    // Ein leaves its arguments alone, where the hand-written calls consume them.
    if (instead) for (const arg of args) if (typeof arg !== "number") arg.dispose();
    return result.dataSync();
  };
}
