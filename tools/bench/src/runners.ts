import type { Benchmark } from "./benchmark.js";

/** One way to compute a benchmark. */
export interface Runner {
  /** Its name in tables. */
  readonly label: string;
  /** A failure of Ein fails the run. A peer's only leaves a note. */
  readonly isEin: boolean;
  /** The process that it runs in. */
  readonly host: "node" | "native" | "libraries" | "numpy" | "exported" | "c";
  /** How far its digest may be from the reference, as a share of the result's magnitude. */
  readonly tolerance: number;
}

const F64 = 1e-10;
const F32 = 1e-6;

const TABLE = {
  wasm: { label: "wasm", isEin: true, host: "node", tolerance: F64 },
  "wasm-1": { label: "wasm, 1 thread", isEin: true, host: "node", tolerance: F64 },
  native: { label: "native", isEin: true, host: "native", tolerance: F64 },
  cpu: { label: "cpu", isEin: true, host: "node", tolerance: F64 },
  "ein-numpy": { label: "exported NumPy", isEin: true, host: "exported", tolerance: F64 },
  "ein-jax": { label: "Ein on jax-js", isEin: true, host: "libraries", tolerance: F64 },
  "ein-tfjs": { label: "Ein on tfjs (f32)", isEin: true, host: "libraries", tolerance: F32 },
  numpy: { label: "NumPy", isEin: false, host: "numpy", tolerance: F64 },
  c: { label: "C", isEin: false, host: "c", tolerance: F64 },
  js: { label: "JS loops", isEin: false, host: "node", tolerance: F64 },
  // Its exp and sin have single precision even in f64.
  jax: { label: "jax-js", isEin: false, host: "libraries", tolerance: F32 },
  tfjs: { label: "tfjs (f32)", isEin: false, host: "libraries", tolerance: F32 },
} as const satisfies Record<string, Runner>;

/** A name that `--backend` takes. */
export type RunnerName = keyof typeof TABLE;

/** Ein's backends and their peers, by the names that `--backend` takes. */
export const RUNNERS: Readonly<Record<RunnerName, Runner>> = TABLE;

/** Every runner, in the order of a table's columns. */
export const RUNNER_NAMES = Object.keys(TABLE) as readonly RunnerName[];

/** The backends that compile to loops of their own. */
export const LOOP_BACKENDS: readonly RunnerName[] = ["wasm", "native", "cpu"];

/** How far a runner's digest may be from the reference on one benchmark. */
export function toleranceOf(runner: RunnerName, benchmark: Benchmark): number {
  const usual = benchmark.singlePrecision ? F32 : RUNNERS[runner].tolerance;
  return benchmark.tolerances?.[runner] ?? usual;
}
