export { type Benchmark, type Input, inputsAt, runLoops, sizesAt } from "./benchmark.js";
export { elementsOf } from "./elements.js";
export { programs } from "./programs/programs.js";
export { type Workload, workloads } from "./workloads/workloads.js";
