import type { Job } from "../job.js";
import { samplesOf } from "../report/bars.js";
import { times } from "../report/format.js";
import { quotient, type Results } from "../results.js";
import type { Suite } from "./suite.js";

const NAMES = ["matmul", "attention", "pairwise-l1", "hotspot"];
const FACTORS = [1, 10];
const GRADIENTS = [
  { probe: "gradient", label: "by the first argument" },
  { probe: "all-gradients", label: "by every array" },
] as const;

const jobOf = (probe: Job["probe"], benchmark: string, scale: number): Job => ({
  probe,
  benchmark,
  runner: "wasm",
  scale,
});

const CASES = GRADIENTS.flatMap(({ probe, label }) =>
  FACTORS.map((factor) => ({
    label: factor === 1 ? label : `${label}, ${factor}× the work`,
    cost(results: Results, name: string): number | undefined {
      const steady = (kind: Job["probe"]): number | undefined =>
        results.measurement(jobOf(kind, name, results.scale * factor))?.steadyMs;
      return quotient(steady(probe), steady("summed"));
    },
  })),
);

/** What `valueAndGrad` of a workload's summed output costs, beside that sum alone. */
export const gradientsSuite: Suite = {
  name: "gradients",
  title: "Gradients",
  jobs: (scale) =>
    FACTORS.flatMap((factor) =>
      NAMES.flatMap((name) =>
        (["summed", "gradient", "all-gradients"] as const).map((probe) =>
          jobOf(probe, name, scale * factor),
        ),
      ),
    ),

  tables: (results) => [
    {
      caption:
        "Steady time of `valueAndGrad` of the summed output on wasm, over that of the sum alone.",
      benchmarks: NAMES,
      columns: CASES.map(({ label, cost }) => ({
        heading: label,
        value: (name) => cost(results, name),
        format: times,
      })),
    },
  ],

  bars: (results) =>
    CASES.map(({ label, cost }) => ({
      measure: `valueAndGrad ${label}, over the forward program`,
      judged: "each",
      rule: "at most",
      limit: 4,
      samples: samplesOf(NAMES, (name) => cost(results, name)),
      format: times,
    })),
};
