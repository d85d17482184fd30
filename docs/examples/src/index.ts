export { classify, train } from "./classifier.js";
export { centred, type Data, digest, uniform } from "./inputs.js";
export { gat } from "./workloads/gat.js";
export { hotspot } from "./workloads/hotspot.js";
export { kmeans, nearestCentres } from "./workloads/kmeans.js";
export { mandelbrot } from "./workloads/mandelbrot.js";
export { matmul } from "./workloads/matmul.js";
export { mriQ } from "./workloads/mri-q.js";
export { nearest } from "./workloads/nearest.js";
export { pairwiseL1 } from "./workloads/pairwise-l1.js";
export { shortestPaths } from "./workloads/shortest-paths.js";
export { softmax } from "./workloads/softmax.js";
export { stencil } from "./workloads/stencil.js";
export {
  argumentsOf,
  compileWorkload,
  workloads,
} from "./workloads.js";
