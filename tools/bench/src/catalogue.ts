import type { Benchmark } from "./benchmark.js";
import { programs } from "./programs/programs.js";
import { type Workload, workloads } from "./workloads/workloads.js";

/** Finds an entry of a table, which must be there. */
export function named<T extends { readonly name: string }>(table: readonly T[], name: string): T {
  const found = table.find((entry) => entry.name === name);
  if (!found) throw new Error(`there is no benchmark named ${name}`);
  return found;
}

/** The matrix product in the precision that the JavaScript array libraries are tuned for. */
export const matmulF32: Workload = {
  ...named(workloads, "matmul"),
  name: "matmul-f32",
  singlePrecision: true,
};

/** Every benchmark that a job can name. */
export const catalogue: readonly Benchmark[] = [...workloads, matmulF32, ...programs];
