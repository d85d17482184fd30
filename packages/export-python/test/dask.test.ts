import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { interpreter } from "@ein/core";
import { argumentsOf, compileWorkload, workloads } from "@ein/examples";
import { argmax, jit, minOf, t, tensor } from "@ein/frontend";
import { beforeAll, describe, expect, test } from "vitest";
import { toPython } from "../src/index.js";
import { withPython } from "./python.js";
import { testCalling } from "./suites/calling.js";
import { testLanguage, testPrograms } from "./suites/programs.js";
import { programOf } from "./workloads.js";

/** Sizes at which the largest input has many more elements than any chunk needs. */
const JOBS = [
  { name: "matmul", sizes: [22, 15, 17], chunks: 8 },
  { name: "pairwise-l1", sizes: [34, 5, 7], chunks: 5 },
  { name: "mri-q", sizes: [13, 46], chunks: 8 },
  { name: "hotspot", sizes: [21, 15, 2], chunks: 8 },
  { name: "kmeans", sizes: [45, 2, 2, 2], chunks: 12 },
].map((job) => {
  const workload = workloads.find(({ name }) => name === job.name);
  return { ...job, workload, inputs: workload.inputs(...job.sizes) };
});

function testCluster({ file }) {
  let seen = {};
  beforeAll(() => {
    const jobs = JOBS.map(({ name, chunks, workload, inputs }) => ({
      name,
      chunks,
      source: toPython(programOf(workload), { target: "dask", name: "f" }),
      inputs: inputs.map((x) => (typeof x === "number" ? x : tensor(x).toArray())),
    }));
    const script = fileURLToPath(new URL("cluster.py", import.meta.url));
    const options = { input: JSON.stringify(jobs), encoding: "utf8", timeout: 240_000 };
    seen = JSON.parse(execFileSync(file, ["-B", script], options));
  }, 250_000);

  test.each(JOBS)("$name runs lazily on two workers, a chunk at a time", (job) => {
    const { result, shape, workers } = seen[job.name];
    const want = compileWorkload(job.workload, interpreter())(...argumentsOf(job.inputs));
    expect(shape).toEqual(want.shape);
    const errors = want.data.map((x, at) => Math.abs(result[at] - x) / Math.max(1, Math.abs(x)));
    expect(Math.max(...errors)).toBeLessThan(1e-12);

    expect(new Set(workers.map(({ pid }) => pid)).size).toBe(2);
    const whole = Math.max(...job.inputs.map((input) => input.data?.length ?? 0));
    for (const { tasks, largest } of workers) {
      expect(tasks).toBeGreaterThan(0);
      expect(largest).toBeGreaterThan(0);
      expect(largest).toBeLessThan(whole);
    }
  });
}

withPython("dask", (python) => {
  testPrograms(python, 3);
  // Dask takes milliseconds for each call, so the whole language waits for a long run.
  if (process.env.FUZZ_RUNS) testLanguage(python);
  testCalling(python);
  describe("on a cluster", () => testCluster(python));

  test("reduce and scan stay lazy", () => {
    const combine = (x, y) => x.mul(y).add(x).add(y);
    const f = jit((v) => [v.reduce(0, combine), v.scan(0, combine)]);
    const text = `
import dask
with dask.config.set(scheduler=lambda *_, **__: 1 / 0):
    lazy = f(da.ones(5, chunks=2))
answer = [x.tolist() for x in dask.compute(*lazy)]`;
    expect(python.script(f.program(t.vec(t.float)), text)).toEqual([31, [1, 3, 7, 15, 31]]);
  });

  test("the rows of a matrix that has none are reduced to nothing", () => {
    const f = jit((a) => [
      a.map((v) => minOf((j) => v.get(j))),
      a.map((v) => argmax((j) => v.get(j))),
    ]);
    const text = "answer = [x.compute().shape for x in f(da.ones((0, 6), chunks=3))]";
    expect(python.script(f.program(t.mat(t.float)), text)).toEqual([[0], [0]]);
  });

  test("an argument that would have to be computed to be checked is refused", () => {
    const program = jit((v) => v.map((x) => x.add(1))).program(t.vec(t.int));
    const call = (argument) => () => python.script(program, `x = da.arange(4.0)\nf(${argument})`);
    expect(call("x")).toThrow("TypeError: v must hold int32, but holds float64: use astype");
    expect(call("x[x > 1]")).toThrow("ValueError: v has an unknown shape");
  });
});
