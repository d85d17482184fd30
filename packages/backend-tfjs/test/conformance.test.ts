import { tfjs } from "@ein/backend-tfjs";
import { testBackend } from "@ein/conformance";
import * as tf from "@tensorflow/tfjs-core";
import { testRandomPrograms } from "../../compiler/test/libraries/random.js";
import { refusesTests } from "../../compiler/test/libraries/shared.js";
import { testWorkloads } from "../../compiler/test/libraries/workloads.js";
import { onEachDevice } from "./devices.js";

onEachDevice(() => {
  const backend = tfjs(tf, { precision: "f32" });
  testBackend(backend, {
    refuses: ["i64"],
    precision: "f32",
    refusesTests,
    slowToRun: true,
    dispose: (x) => x.dispose(),
  });
  testWorkloads(backend, { toOwn: (input) => tf.tensor(input), tolerance: 1e-5 });
  testRandomPrograms(backend, { runs: 20, live: () => tf.memory().numTensors });
});
