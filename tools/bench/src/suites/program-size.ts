import type { Job } from "../job.js";
import { samplesOf } from "../report/bars.js";
import { figure, times } from "../report/format.js";
import { quotient, type Results } from "../results.js";
import type { RunnerName } from "../runners.js";
import type { Suite } from "./suite.js";

const NAMES = ["long-chain", "many-maps", "many-loops"] as const;
const BACKENDS: readonly RunnerName[] = ["wasm", "cpu"];
const FACTORS = [1, 10];

/** The name of a program that can be made at any length. */
export type LongProgram = (typeof NAMES)[number];

/** The number of operations in such a program. */
export const operationsAt = (scale: number): number => Math.round(10_000 * scale);

function jobOf(benchmark: string, runner: RunnerName, scale: number): Job {
  return { probe: "program-size", benchmark, runner, scale };
}

function msOf(results: Results, name: string, runner: RunnerName, by: number): number | undefined {
  return results.measurement(jobOf(name, runner, results.scale * by))?.firstMs;
}

/** Whether tracing and compiling take time in proportion to the program. */
export const programSizeSuite: Suite = {
  name: "program-size",
  title: "Long programs",
  jobs: (scale) =>
    NAMES.flatMap((name) =>
      BACKENDS.flatMap((runner) => FACTORS.map((by) => jobOf(name, runner, scale * by))),
    ),

  tables: (results) => [
    {
      caption: "Time to trace and compile, in milliseconds, by the number of operations.",
      benchmarks: NAMES,
      columns: BACKENDS.flatMap((runner) =>
        FACTORS.map((by) => ({
          heading: `${runner}, ${operationsAt(results.scale * by).toLocaleString("en")}`,
          value: (name: string) => msOf(results, name, runner, by),
          format: figure,
        })),
      ),
    },
  ],

  bars: (results) =>
    BACKENDS.map((runner) => ({
      measure: `time to compile ten times the operations on ${runner}`,
      judged: "each",
      rule: "at most",
      limit: 12,
      samples: samplesOf(NAMES, (name) =>
        quotient(msOf(results, name, runner, 10), msOf(results, name, runner, 1)),
      ),
      format: times,
    })),
};
