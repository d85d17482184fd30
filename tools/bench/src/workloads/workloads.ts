import { workloads as examples } from "@ein/examples";
import type { Benchmark } from "../benchmark.js";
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

/** A benchmark that every peer implements. */
export interface Workload extends Benchmark {
  /** Sizes that take no time to run, yet compile to the same loops as the full sizes. */
  readonly tiny: readonly number[];
  /** How many floats a `fold` carries from step to step, given the sizes. */
  readonly state?: (...sizes: number[]) => number;
  /** How many floats the whole index space would take, where that must never be stored. */
  readonly indexSpace?: (...sizes: number[]) => number;
}

type Additions = Pick<
  Workload,
  "loops" | "growth" | "tiny" | "state" | "indexSpace" | "tolerances"
>;

// biome-ignore format: one workload to a line
const ADDITIONS: Readonly<Record<string, Additions>> = {
  attention: { loops: attention, growth: [1, 0, 0], tiny: [9, 9, 9] },
  gat: { loops: gat, growth: [1, 0, 0, 0], tiny: [4, 9, 9, 9] },
  "shortest-paths": { loops: shortestPaths, growth: [1 / 3], tiny: [9], state: (n) => n * n },
  "mri-q": { loops: mriQ, growth: [1 / 2, 1 / 2], tiny: [300, 9], indexSpace: (k, n) => k * n },
  stencil: { loops: stencil, growth: [1 / 3, 1 / 3, 1 / 3, 0], tiny: [9, 9, 9, 2], state: (x, y, z) => x * y * z },
  hotspot: { loops: hotspot, growth: [1 / 2, 1 / 2, 0], tiny: [9, 9, 2], state: (rows, n) => rows * n },
  kmeans: { loops: kmeans, growth: [1, 0, 0, 0], tiny: [99, 16, 9, 2], state: (_, d, k) => k * d, indexSpace: (n, d, k) => n * d * k, tolerances: { tfjs: 1e-3, "ein-tfjs": 1e-3 } },
  nearest: { loops: nearest, growth: [1, 0], tiny: [99, 9], state: (n, k) => n + k },
  pathfinder: { loops: pathfinder, growth: [1 / 2, 1 / 2], tiny: [9, 99], state: (_, n) => n },
  mandelbrot: { loops: mandelbrot, growth: [1 / 2, 0], tiny: [9, 9], tolerances: { tfjs: 1e-3, "ein-tfjs": 1e-3, c: 1e-2 } },
  matmul: { loops: matmul, growth: [1 / 3, 1 / 3, 1 / 3], tiny: [9, 9, 9] },
  "pairwise-l1": { loops: pairwiseL1, growth: [1 / 2, 1 / 2, 0], tiny: [9, 9, 9], indexSpace: (n, m, d) => n * m * d },
};

/** The twelve workloads of the examples, with their plain loops. */
export const workloads: readonly Workload[] = examples.map((example) => ({
  ...example,
  ...ADDITIONS[example.name],
}));

/** Their names, in order. */
export const workloadNames: readonly string[] = workloads.map(({ name }) => name);
