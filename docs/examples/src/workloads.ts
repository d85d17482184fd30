import { type Backend, int, jit, type Tensor } from "@ein/frontend";
import { centred, type Data, mapData, uniform } from "./inputs.js";
import { attention } from "./workloads/attention.js";
import { gat } from "./workloads/gat.js";
import { hotspot } from "./workloads/hotspot.js";
import { kmeans } from "./workloads/kmeans.js";
import { mandelbrot } from "./workloads/mandelbrot.js";
import { matmul } from "./workloads/matmul.js";
import { mriQ } from "./workloads/mri-q.js";
import { nearest } from "./workloads/nearest.js";
import { pairwiseL1 } from "./workloads/pairwise-l1.js";
import { pathfinder } from "./workloads/pathfinder.js";
import { shortestPaths } from "./workloads/shortest-paths.js";
import { stencil } from "./workloads/stencil.js";

/** One of the benchmark programs, with the means to run and check it. */
interface Workload {
  readonly name: string;
  /** The staged function. */
  readonly f: (...params: never[]) => object;
  /** Makes the raw inputs for a list of sizes. A plain number among them is a count. */
  readonly inputs: (...sizes: number[]) => (Data | number)[];
  /** Sizes that are quick on any backend. */
  readonly small: readonly number[];
  /** The sizes of the benchmark. */
  readonly full: readonly number[];
  /** The `digest` of NumPy's result at full size. */
  readonly digest: number;
}

/** The arguments of a workload's `jit` function: its raw inputs, with each count as an Int. */
export function argumentsOf(inputs: readonly unknown[]): unknown[] {
  return inputs.map((input) => (typeof input === "number" ? int(input) : input));
}

/** A workload's `jit` function, without the types of its parameters. */
interface CompiledWorkload<TArray = Tensor> {
  (...args: unknown[]): TArray;
  explain(...args: unknown[]): string;
}

/** Applies `jit` to any workload. Call the result with `argumentsOf(inputs)`. */
export function compileWorkload<TArray = Tensor>(
  workload: Workload,
  backend?: Backend<TArray>,
): CompiledWorkload<TArray>;
export function compileWorkload({ f }: Workload, backend?: Backend<unknown>): unknown {
  return jit(f, { backend });
}

function attentionInputs(batch: number, words: number, n: number): Data[] {
  const weights = [[n, n], [n, n], [n, n], [n, n], [n], [n], [n]];
  const shapes = [...weights, [batch, words, n], [batch, n], [batch, n]];
  return shapes.map((shape, i) => centred(i + 1, ...shape));
}

function gatInputs(b: number, n: number, h: number, f: number): Data[] {
  const isDiagonal = (at: number): boolean => at % n === Math.floor(at / n) % n;
  const adjacent = mapData(uniform(1, b, n, n), (x, at) => Number(x < 0.5 || isDiagonal(at)));
  const shapes = [
    [b, n, h, f],
    [b, n, h],
    [b, n, h],
    [b, n, n, h],
    [b, h],
  ];
  return [adjacent, ...shapes.map((shape, i) => centred(i + 2, ...shape))];
}

/** The twelve workloads. */
export const workloads: readonly Workload[] = [
  {
    name: "attention",
    f: attention,
    inputs: attentionInputs,
    small: [3, 5, 7],
    full: [160, 160, 160],
    digest: -142.81222216533376,
  },
  {
    name: "gat",
    f: gat,
    inputs: gatInputs,
    small: [2, 5, 3, 7],
    full: [4, 100, 100, 100],
    digest: 304.89813042840404,
  },
  {
    name: "shortest-paths",
    f: shortestPaths,
    inputs: (n) => [uniform(1, n, n)],
    small: [9],
    full: [500],
    digest: 1697.4978414569719,
  },
  {
    name: "mri-q",
    f: mriQ,
    inputs: (k, n) => [mapData(centred(1, k, 3), (x) => x * 8), centred(2, n, 3), uniform(3, k)],
    small: [11, 7],
    full: [2048, 4096],
    digest: 3549.36762002336,
  },
  {
    name: "stencil",
    f: stencil,
    inputs: (x, y, z, steps) => [centred(1, x, y, z), steps],
    small: [4, 5, 7, 3],
    full: [128, 128, 128, 20],
    digest: -63.971017194138895,
  },
  {
    name: "hotspot",
    f: hotspot,
    inputs: (rows, columns, steps) => [uniform(1, rows, columns), uniform(2, rows, columns), steps],
    small: [7, 11, 3],
    full: [1024, 1024, 40],
    digest: 2926638.5840314776,
  },
  {
    name: "kmeans",
    f: kmeans,
    inputs: (n, d, k, steps) => [centred(1, n, d), k, steps],
    small: [23, 3, 4, 5],
    full: [20000, 16, 32, 10],
    digest: 0.3964345194240686,
  },
  {
    name: "nearest",
    f: nearest,
    inputs: (n, k) => [uniform(1, n), uniform(2, n), k],
    small: [23, 5],
    full: [1000000, 100],
    digest: 24786871.30470342,
  },
  {
    name: "pathfinder",
    f: pathfinder,
    inputs: (rows, n) => [uniform(1, rows, n)],
    small: [11, 13],
    full: [1000, 20000],
    digest: 1820030.3228382275,
  },
  {
    name: "mandelbrot",
    f: mandelbrot,
    inputs: (n, steps) => [n, steps],
    small: [9, 20],
    full: [512, 200],
    digest: 7078654.477606503,
  },
  {
    name: "matmul",
    f: matmul,
    inputs: (n, k, m) => [centred(1, n, k), centred(2, k, m)],
    small: [5, 9, 7],
    full: [1024, 1024, 1024],
    digest: -41.802544070101135,
  },
  {
    name: "pairwise-l1",
    f: pairwiseL1,
    inputs: (n, m, d) => [centred(1, n, d), centred(2, m, d)],
    small: [5, 7, 9],
    full: [1000, 1000, 64],
    digest: 10675893.638215331,
  },
];
