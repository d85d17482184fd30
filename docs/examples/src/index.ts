export { classify, train } from "./classifier.js";
export { centred, type Data, digest, uniform } from "./inputs.js";
export { attention } from "./workloads/attention.js";
export { gat } from "./workloads/gat.js";
export { hotspot } from "./workloads/hotspot.js";
export { kmeans, nearestCentres } from "./workloads/kmeans.js";
export { Complex, mandelbrot } from "./workloads/mandelbrot.js";
export { matmul } from "./workloads/matmul.js";
export { mriQ } from "./workloads/mri-q.js";
export { nearest } from "./workloads/nearest.js";
export { pairwiseL1 } from "./workloads/pairwise-l1.js";
export { pathfinder } from "./workloads/pathfinder.js";
export { closure, type Semiring, shortestPaths, Tropical } from "./workloads/shortest-paths.js";
export { softmax } from "./workloads/softmax.js";
export { stencil } from "./workloads/stencil.js";
export {
  argumentsOf,
  type CompiledWorkload,
  compileWorkload,
  type Workload,
  workloads,
} from "./workloads.js";
