import { readFileSync } from "node:fs";
import { cpu } from "@ein/backend-cpu";
import { wasm } from "@ein/backend-wasm";
import { interpreter } from "@ein/core";
import { argumentsOf, compileWorkload, digest, workloads } from "@ein/examples";
import { tensor } from "@ein/frontend";
import { describe, expect, test } from "vitest";

/** NumPy's inputs and results at the small sizes. */
const expected = JSON.parse(
  readFileSync(new URL("fixtures/expected.json", import.meta.url), "utf8"),
);

const relativeError = (got, want) => Math.abs(got - want) / Math.max(1, Math.abs(want));

test("there is a workload for each of NumPy's results", () => {
  expect(workloads.map(({ name }) => name)).toEqual(Object.keys(expected));
});

describe.each(workloads)("$name", (workload) => {
  const { sizes, inputs, output } = expected[workload.name];

  test("makes the inputs that NumPy had", () => {
    expect(workload.small).toEqual(sizes);
    const made = workload.inputs(...sizes);
    expect(made.map((x) => (typeof x === "number" ? x : tensor(x).toArray()))).toEqual(inputs);
  });

  test.each(Object.entries({ interpreter, cpu, wasm }))("matches NumPy on %s", (_, backend) => {
    const got = compileWorkload(workload, backend())(...argumentsOf(inputs));
    const want = tensor(output);
    expect(got.shape).toEqual(want.shape);
    const errors = Array.from(want.data, (x, at) => relativeError(got.data[at], x));
    expect(Math.max(...errors)).toBeLessThan(1e-12);
  });

  test.each(Object.entries({ cpu, wasm }))(
    "has NumPy's digest at full size on %s",
    (_, backend) => {
      const args = argumentsOf(workload.inputs(...workload.full));
      const got = compileWorkload(workload, backend())(...args);
      expect(relativeError(digest(got.data), workload.digest)).toBeLessThan(1e-9);
    },
  );
});
