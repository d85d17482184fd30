import "@tensorflow/tfjs-backend-cpu";
import "@tensorflow/tfjs-backend-wasm";
// It registers the gradients, which the core package does not.
import "@tensorflow/tfjs-layers";
import * as tf from "@tensorflow/tfjs-core";
import { beforeAll, describe } from "vitest";

tf.enableProdMode();

/** Declares tests once for each device that Node has. */
export function onEachDevice(declare) {
  describe.each(["cpu", "wasm"])("on %s", (device) => {
    beforeAll(async () => {
      if (!(await tf.setBackend(device))) throw new Error(`${device} did not start`);
    });
    declare(device);
  });
}
