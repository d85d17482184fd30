import { programs } from "../programs/programs.js";
import { type Bar, samplesOf } from "../report/bars.js";
import { times } from "../report/format.js";
import { LOOP_BACKENDS, type RunnerName } from "../runners.js";
import { callsJobs, type Suite, speedColumn, timeColumns } from "./suite.js";

const names: readonly string[] = programs.map(({ name }) => name);

/** Programs beyond the twelve, against plain JavaScript loops. */
export const programsSuite: Suite = {
  name: "programs",
  title: "Further programs",
  jobs: (scale) => callsJobs(names, ["js", ...LOOP_BACKENDS], scale),

  tables: (results) => [
    {
      caption: "Steady time of one call, in milliseconds, and speed over plain loops.",
      benchmarks: names,
      columns: [
        ...timeColumns(results, [...LOOP_BACKENDS, "js"], "steadyMs"),
        ...LOOP_BACKENDS.map((backend) => speedColumn(results, backend, "js")),
      ],
    },
  ],

  bars(results) {
    const bar = (backend: RunnerName, judged: Bar["judged"], limit: number): Bar => ({
      measure: `further programs, ${backend} speed over plain loops`,
      judged,
      rule: "at least",
      limit,
      samples: samplesOf(names, (name) => results.ratio(name, "js", backend)),
      format: times,
    });
    return [
      bar("wasm", "mean", 4),
      bar("wasm", "each", 4),
      bar("native", "mean", 10),
      bar("native", "each", 10),
    ];
  },
};
