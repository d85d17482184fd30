import { readFileSync } from "node:fs";
import { digest } from "@ein/examples";
import { describe, expect, test } from "vitest";
import { inSinglePrecision, runLoops, sizesAt } from "../src/benchmark.js";
import { fingerprintOf, matches } from "../src/fingerprint.js";
import { workloads } from "../src/workloads/workloads.js";
import { elementsOf } from "./elements.js";

/** NumPy's results at the small sizes. */
const fixture = new URL("../../../docs/examples/test/fixtures/expected.json", import.meta.url);
const expected = JSON.parse(readFileSync(fixture, "utf8"));

/** The number of innermost steps, from the sizes. */
const product = (...sizes) => sizes.reduce((a, b) => a * b);
const WORK = {
  attention: (b, s, n) => b * s * n * n,
  gat: (b, n, h, f) => b * n * n * h * f,
  "shortest-paths": (n) => n ** 3,
  mandelbrot: (n, steps) => n * n * steps,
};

describe.each(workloads)("$name", (workload) => {
  test("as plain loops gives NumPy's result and leaves its inputs alone", () => {
    const inputs = workload.inputs(...workload.small);
    const want = expected[workload.name].output.flat(Infinity);
    expect(elementsOf(runLoops(workload, inputs))).toEqual(want.map((x) => expect.closeTo(x, 11)));
    expect(inputs).toEqual(workload.inputs(...workload.small));
  });

  test("has its full sizes at scale 1, and ten times the work at scale 10", () => {
    const work = WORK[workload.name] ?? product;
    expect(sizesAt(workload, 1)).toEqual(workload.full);
    expect(work(...sizesAt(workload, 10)) / work(...workload.full)).toBeCloseTo(10, 0.8);
  });
});

test("single precision rounds the floats and keeps integers and counts", () => {
  const integers = { data: Int32Array.of(2 ** 24 + 1), shape: [1] };
  expect(inSinglePrecision([{ data: Float64Array.of(0.1), shape: [1] }, integers, 3])).toEqual([
    { data: Float32Array.of(0.1), shape: [1] },
    integers,
    3,
  ]);
});

describe("a fingerprint", () => {
  const values = [3, -1, 4, -1.5, 9];
  const passes = (found) => matches(fingerprintOf(Float64Array.from(found)), digest(values), 1e-10);

  test("has the digest of the examples, across the fields of a record", () => {
    const record = { a: { data: Int32Array.of(3, -1) }, b: Float64Array.of(4, -1.5, 9) };
    expect(fingerprintOf(record)).toEqual({
      digest: digest(values),
      magnitude: digest(values.map(Math.abs)),
    });
  });

  test("allows rounding", () => {
    expect(passes(values.map((x) => x * (1 + 1e-13)))).toBe(true);
  });

  test.each([
    ["a wrong element", values.with(2, 4.00001)],
    ["a misplaced element", values.toReversed()],
    ["a missing element", values.slice(0, -1)],
    ["a NaN", values.with(0, NaN)],
    ["an infinity", values.with(0, Infinity)],
  ])("catches %s", (_, found) => {
    expect(passes(found)).toBe(false);
  });
});
