import { expect, test } from "vitest";
import { describeJob } from "../src/job.js";
import { parseOptions, UsageError } from "../src/options.js";

const parse = (line) => parseOptions(line.split(" ").filter(Boolean));

test("only an unfiltered run at full size may write the docs", () => {
  expect(["", "--time-limit 200"].map((line) => parse(line).isFull)).toEqual([true, true]);
  const partial = ["--quick", "-w matmul", "-b wasm", "-s f32"];
  expect(partial.filter((line) => parse(line).isFull)).toEqual([]);
});

test("filters combine, and take lists and repeats", () => {
  expect(parse("-s workloads -w matmul,gat -b numpy -b wasm").jobs.map(describeJob)).toEqual([
    "gat on wasm",
    "gat on NumPy",
    "matmul on wasm",
    "matmul on NumPy",
  ]);
});

test("a job that several suites need is listed once", () => {
  expect(parse("-w gat -b native").jobs.map(describeJob)).toEqual([
    "gat on native",
    "gat on native (scale 10)",
  ]);
});

test.each([
  ["--fast", /Unknown option '--fast'/],
  ["matmul", /Unexpected argument 'matmul'/],
  ["--backend", /argument missing/],
  ["-b gpu", /no backend "gpu". Choose from: wasm/],
  ["-w matmul,", /no workload ""/],
  ["-s all", /no suite "all"/],
  ["--time-limit soon", /takes seconds.*"soon"/],
  ["--time-limit 0", /takes seconds/],
  ["-w knapsack -b numpy", /no measurement passes/],
])("%s is refused", (line, message) => {
  expect(() => parse(line)).toThrow(UsageError);
  expect(() => parse(line)).toThrow(message);
});
