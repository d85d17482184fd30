import { jax } from "@ein/backend-jax";
import { testBackend } from "@ein/conformance";
import { testRandomPrograms } from "../../compiler/test/libraries/random.js";
import { refusesTests } from "../../compiler/test/libraries/shared.js";
import { testWorkloads } from "../../compiler/test/libraries/workloads.js";
import { jaxJs } from "./jax-js.js";

const np = jaxJs.numpy;
const backend = jax(jaxJs);

const hugeArguments = ["sin", "cos", "tan", "mod", "rem", "floorDiv"].flatMap((op) => [
  `${op} on f64`,
  `${op} on f32`,
]);

testBackend(backend, {
  refuses: ["i64"],
  refusesTests: [...refusesTests, ...hugeArguments, "cos of a large argument"],
  slowToRun: true,
  dispose: (x) => x.dispose(),
});
testWorkloads(backend, {
  toOwn: (input) => np.array(input, { dtype: np.float64 }),
  tolerance: 1e-12,
});
testRandomPrograms(backend, { runs: 12 });
