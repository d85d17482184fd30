import { defaultDevice, init, numpy as np } from "@jax-js/jax";
import type { Call } from "../call.js";
import { WORKLOADS } from "./workloads.js";

/** Starts jax-js on its wasm device. It computes in the precision of the inputs. */
export async function load(name: string): Promise<Call> {
  await init("wasm");
  defaultDevice("wasm");
  const workload = WORKLOADS[name];
  return (inputs) => {
    const args = inputs.map((input) => {
      if (typeof input === "number") return input;
      const dtype = input.data instanceof Float32Array ? np.float32 : np.float64;
      return np.array(input.data, { shape: [...input.shape], dtype });
    });
    return workload(...(args as never[])).dataSync();
  };
}
