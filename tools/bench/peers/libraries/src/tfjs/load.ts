import "@tensorflow/tfjs-backend-wasm";
import * as tf from "@tensorflow/tfjs-core";
import type { Call } from "../call.js";
import { WORKLOADS } from "./workloads.js";

export { tf as library };

/** Starts TensorFlow.js on its wasm backend. The inputs must be 32-bit floats. */
export async function load(name: string, workload = WORKLOADS[name]): Promise<Call> {
  tf.enableProdMode();
  if (!(await tf.setBackend("wasm"))) throw new Error("the wasm backend did not start");
  return (inputs) => {
    const result = tf.tidy(() => {
      const args = inputs.map((input) =>
        typeof input === "number" ? input : tf.tensor(input.data as Float32Array, [...input.shape]),
      );
      return workload(...(args as never[]));
    });
    // Not inside `tidy`, which would search the typed array for tensors, element by element.
    const data = result.dataSync();
    result.dispose();
    return data;
  };
}
