import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { DOCS_FOLDER } from "../src/hosts/paths.js";
import { callsJob } from "../src/job.js";
import { parseOptions } from "../src/options.js";
import { judge } from "../src/report/bars.js";
import { renderChart } from "../src/report/chart.js";
import { duration, figure, times } from "../src/report/format.js";
import { publish, replaceFigures } from "../src/report/publish.js";
import { renderReport } from "../src/report/render-report.js";
import { Results } from "../src/results.js";
import { median } from "../src/statistics.js";
import { SUITES } from "../src/suites/suites.js";

const STEADY = {
  wasm: 10,
  "wasm-1": 20,
  native: 5,
  cpu: 130,
  "ein-numpy": 44,
  "ein-jax": 15,
  "ein-tfjs": 12,
  numpy: 40,
  c: 2,
  js: 100,
  jax: 12,
  tfjs: 8,
};

/** A full run, in which each runner takes the same time on every benchmark. */
function fullResults(isPresent = () => true) {
  const results = new Results(1);
  for (const job of parseOptions([]).jobs.filter(isPresent)) {
    const measurement = {
      calls: {
        firstMs: 60,
        steadyMs: STEADY[job.runner] * (job.scale === 1 ? 1 : 11),
        peakBytes: 50e6,
        dataBytes: 18e6,
      },
      compile: { firstMs: 21 + 10 * job.round, steadyMs: 1 },
      "tiny-calls": { firstMs: 9, steadyMs: 0.004 },
      forms: { firstMs: 60, steadyMs: 10, overMethods: 1.2 },
      lengths: { firstMs: 19.9, steadyMs: 0.1 },
      "program-size": { firstMs: 100 * job.scale + 25, steadyMs: 1 },
      summed: { firstMs: 60, steadyMs: 10 },
      gradient: { firstMs: 60, steadyMs: 30 },
      "all-gradients": { firstMs: 60, steadyMs: 50 },
    }[job.probe];
    results.record(job, { kind: "measured", measurement });
  }
  return results;
}

const rowsOf = (report) =>
  report
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

test("figures have three digits and no exponent", () => {
  expect([0.012345, 1, 99.96, 4318.4].map(figure)).toEqual(["0.0123", "1.00", "100", "4318"]);
  expect([0.0021, 21].map(duration)).toEqual(["2.10 µs", "21.0 ms"]);
});

test("the median orders by value", () => {
  expect([median([100, 9, 20]), median([100, 9, 20, 10])]).toEqual([20, 15]);
});

describe("a bar", () => {
  const bar = {
    rule: "at least",
    limit: 3,
    format: times,
    samples: [
      ["a", 8],
      ["b", 2],
    ],
  };

  test("on the mean can be met where a bar on each is missed", () => {
    expect(judge({ ...bar, judged: "mean" })).toEqual({
      figure: "4.00× (worst 2.00×, b)",
      status: "met",
    });
    expect(judge({ ...bar, judged: "each" })).toEqual({
      figure: "2.00× (b)",
      status: "**missed**",
    });
  });

  test("at its limit is met unless it is strict", () => {
    const statuses = ["at most", "under"].map(
      (rule) => judge({ ...bar, judged: "each", rule, limit: 8 }).status,
    );
    expect(statuses).toEqual(["met", "**missed**"]);
  });

  test("says when samples are missing", () => {
    expect(judge({ ...bar, judged: "each", samples: [["a", 8], ["b"]] }).status).toBe(
      "met on 1 of 2",
    );
    expect(judge({ ...bar, judged: "each", samples: [["b"]] })).toBeUndefined();
  });
});

// biome-ignore format: one bar to a line
test.each([
  ["wasm speed over NumPy", "mean at least 3.00×", "4.00×", "met"],
  ["wasm speed over jax-js", "each above 1.00×", "1.20×", "met"],
  ["wasm speed over TensorFlow.js", "each above 1.00×", "0.800×", "**missed**"],
  ["native speed over NumPy", "mean at least 6.50×", "8.00×", "met"],
  ["native time over C", "mean at most 1.25×", "2.50×", "**missed**"],
  ["native time over C", "each at most 2.00×", "2.50×", "**missed**"],
  ["exported NumPy time over NumPy", "mean at most 1.30×", "1.10×", "met"],
  ["Ein on jax-js time over jax-js", "mean at most 1.30×", "1.25×", "met"],
  ["Ein on TensorFlow.js time over TensorFlow.js", "mean at most 1.30×", "1.50×", "**missed**"],
  ["cpu time over plain loops", "mean at most 1.20×", "1.30×", "**missed**"],
  ["f32 matmul, wasm speed over the libraries", "each at least 1.50×", "0.800×", "**missed**"],
  ["further programs, wasm speed over plain loops", "mean at least 4.00×", "10.0×", "met"],
  ["further programs, native speed over plain loops", "each at least 10.0×", "20.0×", "met"],
  ["time with plain operators, over the method form", "each at most 1.10×", "1.20×", "**missed**"],
  ["trace and compile on wasm", "each under 50.0 ms", "40.0 ms", "met"],
  ["first call on wasm, of 100 ms plus two steady calls", "each at most 100%", "50%", "met"],
  ["a dot product of 16 elements on wasm", "under 3.00 µs", "4.00 µs", "**missed**"],
  ["calls at 200 lengths, over the first call", "each under 10.0×", "2.00×", "met"],
  ["peak memory, of its allowance", "each at most 100%", "50%", "met"],
  ["peak memory, of the full index space", "each under 100%", "75% (mri-q", "met"],
  ["time for ten times the work on wasm", "each at most 12.0×", "11.0×", "met"],
  ["time to compile ten times the operations on cpu", "each at most 12.0×", "8.20×", "met"],
  ["valueAndGrad by the first argument, over the forward program", "each at most 4.00×", "3.00×", "met"],
  ["valueAndGrad by every array, over the forward program", "each at most 4.00×", "5.00×", "**missed**"],
])("the report judges %s: %s", (measure, bar, measured, status) => {
  const rows = rowsOf(renderReport(SUITES, fullResults(), "a machine"));
  expect(rows).toContainEqual([measure, bar, expect.stringContaining(measured), status]);
});

test("a filtered report has only the rows and columns that were measured, and its notes", () => {
  const results = fullResults((job) => job.benchmark === "gat" && job.runner === "cpu");
  results.record(callsJob("gat", "numpy", 1), { kind: "skipped", reason: "no NumPy" });
  const report = renderReport([SUITES[0]], results, "a machine");
  expect(rowsOf(report)).toEqual([["", "cpu"], expect.anything(), ["gat", "130"]]);
  expect(report).toContain("- NumPy: skipped, no NumPy");
});

test("the chart puts faster runners further right, and does without NumPy", () => {
  const chart = renderChart(fullResults((job) => job.runner !== "numpy"));
  const x = (label) => Number(new RegExp(`${label}</title><circle cx="(\\d+)"`).exec(chart)[1]);
  expect(chart).toContain("Speed over JS loops");
  expect(x("native: 20.0×")).toBeGreaterThan(x("wasm: 10.0×"));
  expect(chart).not.toMatch(/NaN|undefined/);
});

test("publishing replaces the figures of the real page, and keeps its prose", () => {
  const folder = mkdtempSync(join(tmpdir(), "ein-bench-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const read = (name) => readFileSync(join(folder, name), "utf8");
  copyFileSync(join(DOCS_FOLDER, "performance.md"), join(folder, "performance.md"));
  const prose = replaceFigures(read("performance.md"), "");

  publish(folder, "earlier figures", fullResults());
  publish(folder, "later figures", fullResults());
  expect(read("performance.md")).toContain("(performance.svg)\n\nlater figures");
  expect(read("performance.md")).not.toContain("earlier figures");
  expect(replaceFigures(read("performance.md"), "")).toBe(prose);
  expect(read("performance.svg")).toContain("Speed over NumPy");
});

test("a page without its markers is refused", () => {
  expect(() => replaceFigures("<!-- bench:start --> only", "")).toThrow(/needs <!-- bench:start/);
});
