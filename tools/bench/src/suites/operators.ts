import type { Job } from "../job.js";
import { samplesOf } from "../report/bars.js";
import { figure, times } from "../report/format.js";
import type { Results } from "../results.js";
import { workloadNames as names } from "../workloads/workloads.js";
import type { Suite } from "./suite.js";

const formsJob = (benchmark: string, scale: number): Job => ({
  probe: "forms",
  benchmark,
  runner: "wasm",
  scale,
});

const overMethods =
  (results: Results) =>
  (name: string): number | undefined =>
    results.measurement(formsJob(name, results.scale))?.overMethods;

/** The twelve workloads written with plain operators, beside their method form. */
export const operatorsSuite: Suite = {
  name: "operators",
  title: "Plain operators",
  jobs: (scale) => names.map((name) => formsJob(name, scale)),

  tables: (results) => [
    {
      caption: 'Steady time of one call of the "use ein" form on wasm.',
      benchmarks: names,
      columns: [
        {
          heading: "milliseconds",
          value: (name) => results.measurement(formsJob(name, results.scale))?.steadyMs,
          format: figure,
        },
        {
          heading: "over the method form",
          value: overMethods(results),
          format: times,
          hasMean: true,
        },
      ],
    },
  ],

  bars: (results) => [
    {
      measure: "time with plain operators, over the method form",
      judged: "each",
      rule: "at most",
      limit: 1.1,
      samples: samplesOf(names, overMethods(results)),
      format: times,
    },
  ],
};
