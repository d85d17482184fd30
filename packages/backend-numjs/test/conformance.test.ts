import nj from "@d4c/numjs";
import { numjs } from "@ein/backend-numjs";
import { testBackend } from "@ein/conformance";
import { testRandomPrograms } from "../../compiler/test/libraries/random.js";
import { refusesTests } from "../../compiler/test/libraries/shared.js";
import { testWorkloads } from "../../compiler/test/libraries/workloads.js";

testBackend(numjs(), { refusesTests, slowToRun: true });
testWorkloads(numjs(), { toOwn: (input) => nj.array(input, "float64"), tolerance: 1e-12 });
testRandomPrograms(numjs(), { runs: 40 });
