import { expect, test } from "vitest";
import { named } from "../src/catalogue.js";
import { needsMore } from "../src/child/timing.js";
import { callsJob, describeJob } from "../src/job.js";
import { runJobs } from "../src/run-jobs.js";
import { workloads } from "../src/workloads/workloads.js";

const { digest } = named(workloads, "matmul");

const gives = (...digests) => ({
  kind: "measured",
  measurement: {
    firstMs: 2,
    steadyMs: 1,
    fingerprints: digests.map((digest) => ({ digest, magnitude: 100 })),
  },
});

/** Runs jobs with a made-up outcome for each runner. */
async function run(jobs, outcomes) {
  const launched = [];
  const launch = async (request) => {
    launched.push(describeJob(request));
    return outcomes[request.runner];
  };
  const results = await runJobs(jobs, { scale: 1, budgetMs: 1, launch, progress() {} });
  return { results, launched, kinds: jobs.map((job) => results.outcome(job).kind) };
}

test("at full size the first and the last result must have the recorded digest", async () => {
  const jobs = ["wasm", "native", "cpu"].map((runner) => callsJob("matmul", runner, 1));
  const { results, kinds, launched } = await run(jobs, {
    wasm: gives(digest, digest),
    native: gives(0, digest),
    cpu: gives(digest, 0),
  });
  expect(kinds).toEqual(["measured", "wrong", "wrong"]);
  expect(launched).toHaveLength(3);
  expect(results.calls("matmul", "native")).toBeUndefined();
  expect(results.einFailed).toBe(true);
});

test("only single precision gets the wider tolerance", async () => {
  const near = gives(digest + 1e-5);
  const jobs = [
    callsJob("matmul", "wasm", 1),
    callsJob("matmul", "tfjs", 1),
    callsJob("matmul-f32", "wasm", 1),
  ];
  expect((await run(jobs, { wasm: near, tfjs: near })).kinds).toEqual([
    "wrong",
    "measured",
    "measured",
  ]);
});

test("with no recorded digest, the plain loops run once as the reference", async () => {
  const jobs = ["wasm", "cpu", "js"].map((runner) => callsJob("knapsack", runner, 1));
  const { kinds, launched } = await run(jobs, { wasm: gives(5), cpu: gives(6), js: gives(5) });
  expect(kinds).toEqual(["measured", "wrong", "measured"]);
  expect(launched).toEqual(["knapsack on wasm", "knapsack on JS loops", "knapsack on cpu"]);
});

test("at ten times the work the reference is C, or else the plain loops", async () => {
  const jobs = [callsJob("matmul", "wasm", 10)];
  const outcomes = { wasm: gives(5), c: gives(6), js: gives(5) };
  expect((await run(jobs, outcomes)).kinds).toEqual(["wrong"]);
  const missing = { kind: "skipped", reason: "cc is not installed" };
  expect((await run(jobs, { ...outcomes, c: missing })).kinds).toEqual(["measured"]);
});

test("a result that cannot be checked has no figure", async () => {
  const js = { kind: "timed out", reason: "stopped after 1 s" };
  expect((await run([callsJob("knapsack", "wasm", 1)], { wasm: gives(5), js })).kinds).toEqual([
    "failed",
  ]);
});

test("a missing or slow peer leaves a note, and does not fail the run", async () => {
  const jobs = [
    callsJob("gat", "numpy", 1),
    callsJob("matmul", "numpy", 1),
    callsJob("gat", "jax", 1),
  ];
  const { results } = await run(jobs, {
    numpy: { kind: "skipped", reason: "python3 is not installed" },
    jax: { kind: "timed out", reason: "stopped after 90 s" },
  });
  expect(results.notes).toEqual([
    "NumPy: skipped, python3 is not installed",
    "gat on jax-js: timed out, stopped after 90 s",
  ]);
  expect(results.einFailed).toBe(false);
});

test("sampling takes three calls, and then goes on until the budget is spent", () => {
  expect(needsMore([900, 900], 600)).toBe(true);
  expect(needsMore([900, 900, 900], 600)).toBe(false);
  expect(needsMore([100, 100, 100], 600)).toBe(true);
});

test("C is not the reference where its own rounding is tolerated", async () => {
  const { launched } = await run([callsJob("mandelbrot", "wasm", 10)], {
    wasm: gives(5),
    js: gives(5),
  });
  expect(launched.at(-1)).toBe("mandelbrot on JS loops (scale 10)");
});
