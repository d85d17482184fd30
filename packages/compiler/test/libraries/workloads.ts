import { readFileSync } from "node:fs";
import { argumentsOf, compileWorkload, workloads } from "@ein/examples";
import { tensor } from "@ein/frontend";
import { expect, test } from "vitest";

const FIXTURE = new URL("../../../../docs/examples/test/fixtures/expected.json", import.meta.url);
const expected = JSON.parse(readFileSync(FIXTURE, "utf8"));

/** Holds the twelve workloads to NumPy's results, on inputs that `toOwn` gives to the library. */
export function testWorkloads(backend, { toOwn, tolerance }) {
  test.each(workloads)("$name matches NumPy", (workload) => {
    const { inputs, output } = expected[workload.name];
    const own = inputs.map((input) => (typeof input === "number" ? input : toOwn(input)));
    const result = compileWorkload(workload, backend)(...argumentsOf(own));
    const [got, want] = [backend.toTensor(result), tensor(output)];
    for (const array of [result, ...own]) array.dispose?.();
    expect(got.shape).toEqual(want.shape);
    const errors = Array.from(
      want.data,
      (x, at) => Math.abs(got.data[at] - x) / Math.max(1, Math.abs(x)),
    );
    expect(Math.max(...errors)).toBeLessThan(tolerance);
  });
}
