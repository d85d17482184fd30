import { interpreter, UnsupportedError } from "@ein/core";
import {
  argumentsOf,
  centred,
  compileWorkload,
  hotspot,
  matmul,
  pairwiseL1,
  workloads,
} from "@ein/examples";
import {
  argmin,
  array,
  evaluate,
  ext,
  int,
  jit,
  ShapeError,
  scatter,
  sum,
  t,
  where,
  wrap,
} from "@ein/frontend";
import { describe, expect, test } from "vitest";
import { referenceBackend } from "./reference-library.js";

/** The calls that do work, with the shapes of their results. */
function callsOf(f, args, options = {}) {
  const log = [];
  jit(f, { backend: referenceBackend(options, log) })(...args);
  return log.filter(({ name }) => name !== "reshape" && name !== "full");
}

const namesOf = (...args) => callsOf(...args).map(({ name }) => name);
const largest = (calls) => Math.max(...calls.map(({ shape }) => shape.reduce((a, b) => a * b, 1)));

describe.each(workloads)("$name", (workload) => {
  test.each([Infinity, 20])("has the interpreter's values, in blocks of %d", (blockElements) => {
    const args = argumentsOf(workload.inputs(...workload.small));
    const wanted = compileWorkload(workload, interpreter())(...args);
    const got = compileWorkload(workload, referenceBackend({ blockElements }))(...args);
    expect(got.shape).toEqual(wanted.shape);
    for (const [i, value] of wanted.data.entries()) expect(got.data[i]).toBeCloseTo(value, 11);
  });
});

describe("calls", () => {
  test("a sum of products is one matrix product", () => {
    expect(namesOf(matmul, [centred(1, 3, 4), centred(2, 4, 5)])).toEqual(["matmul"]);
  });

  test("shifts are slices of one pad for each axis", () => {
    const names = namesOf(hotspot, [centred(1, 5, 6), centred(2, 5, 6), int(1)]);
    expect(names.filter((name) => name === "concat")).toHaveLength(2);
    expect(names).not.toContain("take");
  });

  test("their number does not depend on the sizes", () => {
    const f = (m, picks) => array((i) => argmin((j) => m.get(picks.get(i), j).abs()));
    const [few, many] = [3, 50].map((n) => namesOf(f, [centred(1, n, n), new Int32Array(n)]));
    expect(many).toEqual(few);
    expect(few).toEqual(expect.arrayContaining(["take", "argmin"]));
  });

  test.each([
    ["reduce", (x) => x.reduce(0, (a, b) => where(b.gt(0), b, a))],
    ["scan", (x) => x.scan(0, (a, b) => a.max(b))],
    [
      "scatter",
      (x) =>
        scatter(
          x,
          x.map((v) => v.mul(9).int()),
          x,
          (a, b) => a.max(b),
        ),
    ],
  ])("those of a %s grow with the logarithm", (_, f) => {
    const [a, b, c] = [16, 64, 256].map((n) => namesOf(f, [centred(1, n)]).length);
    expect(c - b).toBe(b - a);
    expect(b).toBeGreaterThan(a);
  });

  test("blocks bound the largest temporary", () => {
    const args = [centred(1, 40, 10), centred(2, 5, 10)];
    expect(largest(callsOf(pairwiseL1, args))).toBe(2000);
    expect(largest(callsOf(pairwiseL1, args, { blockElements: 200 }))).toBe(200);
  });

  test("explain lists them, with the point at which each temporary is freed", () => {
    const f = jit((x) => array((i) => x.get(i).exp().add(1)), { backend: referenceBackend() });
    expect(f.explain([1, 2])).toMatch(
      /(t_\d+) = exp\(x_0\)\n {2}t_\d+ = add\(\1, 1\)\n {2}free \1\n/,
    );
  });
});

describe("errors", () => {
  test("a size check fails as on other backends, and nothing leaks", () => {
    const leaks = [];
    const backend = referenceBackend({ onLeak: (count) => leaks.push(count) });
    const f = jit((x, counts) => array((i) => argmin((j) => x.get(j).exp(), counts.get(i))), {
      backend,
    });
    expect(() => f([1, 2], Int32Array.of(2, 0))).toThrow(ShapeError);
    expect(() => f([1, 2], Int32Array.of(2, 0))).toThrow(/has an empty range: its size is 0/);
    expect(f([2, 1], Int32Array.of(2, 1)).toArray()).toEqual([1, 0]);
    expect(leaks).toEqual([0, 0, 0]);
  });

  test("an inner array with a size for each element can be read and updated", () => {
    const total = sum((i) => {
      const start = wrap([3, 1, 2]).slice(0, i);
      return start.with(1, 10).get(5).add(start.get(0).mul(100));
    }, 4);
    expect(evaluate(total, { backend: referenceBackend() })).toBe(915);
  });

  test("but not sorted", () => {
    const run = () =>
      evaluate(
        sum((i) => wrap([3, 1, 2]).slice(0, i).sort().get(0), 3),
        { backend: referenceBackend() },
      );
    expect(run).toThrow(UnsupportedError);
    expect(run).toThrow(/size differs from one element to the next/);
  });
});

test("a host function is called only for the elements that exist", () => {
  const seen = [];
  const note = ext([t.int, t.int], t.float, (i, j) => seen.push([i, j]));
  evaluate(
    array((i) => sum((j) => note(i, j), i), 3),
    { backend: referenceBackend() },
  );
  expect(seen).toEqual([
    [1, 0],
    [2, 0],
    [2, 1],
  ]);
});
