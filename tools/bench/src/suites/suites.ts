import { gradientsSuite } from "./gradients.js";
import { growthSuite } from "./growth.js";
import { memorySuite } from "./memory.js";
import { operatorsSuite } from "./operators.js";
import { overheadsSuite } from "./overheads.js";
import { programSizeSuite } from "./program-size.js";
import { programsSuite } from "./programs.js";
import { singlePrecisionSuite } from "./single-precision.js";
import type { Suite } from "./suite.js";
import { workloadsSuite } from "./workloads.js";

/** Every suite, in the order of the run and the report. */
export const SUITES: readonly Suite[] = [
  workloadsSuite,
  singlePrecisionSuite,
  programsSuite,
  operatorsSuite,
  overheadsSuite,
  programSizeSuite,
  memorySuite,
  growthSuite,
  gradientsSuite,
];
