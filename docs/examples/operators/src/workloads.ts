import { attention } from "./attention.js";
import { gat } from "./gat.js";
import { hotspot } from "./hotspot.js";
import { kmeans } from "./kmeans.js";
import { mandelbrot } from "./mandelbrot.js";
import { matmul } from "./matmul.js";
import { mriQ } from "./mri-q.js";
import { nearest } from "./nearest.js";
import { pairwiseL1 } from "./pairwise-l1.js";
import { pathfinder } from "./pathfinder.js";
import { shortestPaths } from "./shortest-paths.js";
import { stencil } from "./stencil.js";

/**
 * The twelve workloads with plain operators, by the names that `@ein/examples` gives them. They take
 * the same arguments, and need a plugin or `node --import @ein/syntax/register`.
 */
export const withOperators: Readonly<Record<string, (...params: never[]) => object>> = {
  attention,
  gat,
  "shortest-paths": shortestPaths,
  "mri-q": mriQ,
  stencil,
  hotspot,
  kmeans,
  nearest,
  pathfinder,
  mandelbrot,
  matmul,
  "pairwise-l1": pairwiseL1,
};
