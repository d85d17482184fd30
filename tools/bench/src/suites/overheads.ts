import { type Job, LENGTHS } from "../job.js";
import { type Bar, samplesOf } from "../report/bars.js";
import { duration, figure, percent, times } from "../report/format.js";
import type { Results } from "../results.js";
import { LOOP_BACKENDS, RUNNER_NAMES, type RunnerName } from "../runners.js";
import { median } from "../statistics.js";
import { workloadNames as names } from "../workloads/workloads.js";
import { callsJobs, type Suite, timeColumns } from "./suite.js";

/** A process compiles from cold only once, so each round is a process. */
function compileJobs(benchmark: string): Job[] {
  return [1, 2, 3].map((round) => ({
    probe: "compile",
    benchmark,
    runner: "wasm",
    scale: 1,
    round,
  }));
}

function dotJob(probe: "tiny-calls" | "lengths", runner: RunnerName): Job {
  return { probe, benchmark: "dot", runner, scale: 1 };
}

function compileMs(results: Results, name: string): number | undefined {
  const rounds = compileJobs(name).flatMap((job) => results.measurement(job) ?? []);
  if (rounds.length === 0) return undefined;
  return median(rounds.map(({ firstMs, steadyMs }) => firstMs - steadyMs));
}

function shareOfFirstCallAllowance(results: Results, name: string): number | undefined {
  const calls = results.calls(name, "wasm");
  return calls && calls.firstMs / (100 + 2 * calls.steadyMs);
}

function lengthsOverFirstCall(results: Results, runner: RunnerName): number | undefined {
  const calls = results.measurement(dotJob("lengths", runner));
  return calls && 1 + ((LENGTHS - 1) * calls.steadyMs) / calls.firstMs;
}

/** What a call costs besides its loops. */
export const overheadsSuite: Suite = {
  name: "overheads",
  title: "First calls",
  jobs: (scale) => [
    ...callsJobs(names, ["wasm"], scale),
    ...names.flatMap(compileJobs),
    ...LOOP_BACKENDS.flatMap((runner) => [dotJob("tiny-calls", runner), dotJob("lengths", runner)]),
  ],

  tables: (results) => [
    {
      caption: "Time to trace and compile on wasm, and of the whole first call, in milliseconds.",
      benchmarks: names,
      columns: [
        { heading: "compile", value: (name) => compileMs(results, name), format: figure },
        ...timeColumns(results, RUNNER_NAMES, "firstMs"),
      ],
    },
  ],

  bars: (results) => [
    {
      measure: "trace and compile on wasm",
      judged: "each",
      rule: "under",
      limit: 50,
      samples: samplesOf(names, (name) => compileMs(results, name)),
      format: duration,
    },
    {
      measure: "first call on wasm, of 100 ms plus two steady calls",
      judged: "each",
      rule: "at most",
      limit: 1,
      samples: samplesOf(names, (name) => shareOfFirstCallAllowance(results, name)),
      format: percent,
    },
    ...LOOP_BACKENDS.map(
      (runner): Bar => ({
        measure: `a dot product of 16 elements on ${runner}`,
        judged: "each",
        rule: "under",
        limit: 0.003,
        samples: [[runner, results.measurement(dotJob("tiny-calls", runner))?.steadyMs]],
        format: duration,
      }),
    ),
    {
      measure: `calls at ${LENGTHS} lengths, over the first call`,
      judged: "each",
      rule: "under",
      limit: 10,
      samples: LOOP_BACKENDS.map((runner) => [runner, lengthsOverFirstCall(results, runner)]),
      format: times,
    },
  ],
};
