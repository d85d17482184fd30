import type { Benchmark } from "../benchmark.js";
import { batchedMatmul } from "./batched-matmul.js";
import { convolution } from "./convolution.js";
import { editDistance } from "./edit-distance.js";
import { gameOfLife } from "./game-of-life.js";
import { histogram } from "./histogram.js";
import { knapsack } from "./knapsack.js";
import { maxPool } from "./max-pool.js";
import { nBody } from "./n-body.js";
import { rowSoftmax } from "./row-softmax.js";
import { columnStatistics, rowStatistics } from "./statistics.js";
import { transpose } from "./transpose.js";

/** Further programs: windows, reductions, layouts, integer kernels and dynamic programming. */
export const programs: readonly Benchmark[] = [
  convolution,
  maxPool,
  gameOfLife,
  rowStatistics,
  columnStatistics,
  rowSoftmax,
  nBody,
  transpose,
  batchedMatmul,
  histogram,
  editDistance,
  knapsack,
];
