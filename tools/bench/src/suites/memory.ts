import { sizesAt } from "../benchmark.js";
import { named } from "../catalogue.js";
import type { Bar } from "../report/bars.js";
import { megabytes, percent } from "../report/format.js";
import { quotient, type Results } from "../results.js";
import { LOOP_BACKENDS, RUNNER_NAMES, RUNNERS } from "../runners.js";
import { workloadNames as names, workloads } from "../workloads/workloads.js";
import { callsJobs, type Suite } from "./suite.js";

const FIXED_ALLOWANCE = 64e6;
const FLOAT_BYTES = 8;

/** Twice the inputs, the result and the loop state, plus 64 MB. */
function allowance(results: Results, name: string): number | undefined {
  const [dataBytes] = LOOP_BACKENDS.flatMap(
    (runner) => results.calls(name, runner)?.dataBytes ?? [],
  );
  if (dataBytes === undefined) return undefined;
  const workload = named(workloads, name);
  const stateBytes = FLOAT_BYTES * (workload.state?.(...sizesAt(workload, results.scale)) ?? 0);
  return 2 * (dataBytes + stateBytes) + FIXED_ALLOWANCE;
}

function peaksOver(results: Results, name: string, bytes: number | undefined): Bar["samples"] {
  return LOOP_BACKENDS.map((runner) => [
    `${name} on ${runner}`,
    quotient(results.calls(name, runner)?.peakBytes, bytes),
  ]);
}

/** The peak memory of the twelve workloads. */
export const memorySuite: Suite = {
  name: "memory",
  title: "Memory",
  jobs: (scale) => callsJobs(names, LOOP_BACKENDS, scale),

  tables: (results) => [
    {
      caption: "Peak memory in MB, inputs included.",
      benchmarks: names,
      columns: [
        { heading: "allowance", value: (name) => allowance(results, name), format: megabytes },
        ...RUNNER_NAMES.map((runner) => ({
          heading: RUNNERS[runner].label,
          value: (name: string) => results.calls(name, runner)?.peakBytes,
          format: megabytes,
        })),
      ],
    },
  ],

  bars: (results) => [
    {
      measure: "peak memory, of its allowance",
      judged: "each",
      rule: "at most",
      limit: 1,
      samples: names.flatMap((name) => peaksOver(results, name, allowance(results, name))),
      format: percent,
    },
    {
      measure: "peak memory, of the full index space",
      judged: "each",
      rule: "under",
      limit: 1,
      samples: workloads.flatMap((workload) => {
        const floats = workload.indexSpace?.(...sizesAt(workload, results.scale));
        return floats === undefined ? [] : peaksOver(results, workload.name, FLOAT_BYTES * floats);
      }),
      format: percent,
    },
  ],
};
