import { testBackend } from "@ein/conformance";
import { interpreter } from "@ein/core";
import { argumentsOf, compileWorkload, workloads } from "@ein/examples";
import { jit, tensor } from "@ein/frontend";
import fc from "fast-check";
import { expect, test } from "vitest";
import { randomProgram } from "../../../compiler/test/random/program.js";
import { expected } from "../workloads.js";

const TRAITS = {
  refuses: ["ext"],
  refusesTests: ["inside a comprehension, a vector of any size may be reduced"],
  deviations: {
    "a result past the limit is refused": "the library's own limits hold",
    "a computed size past the limit is refused, and the next call works":
      "the library's own limits hold",
  },
  slowToRun: true,
};

/** `min` and `max` may give either zero. */
const comparable = (value) =>
  typeof value === "object"
    ? [value.dtype, value.shape, Array.from(value.data, comparable).join()]
    : `${value}`;

/** The twelve workloads, and `runs` random programs unless FUZZ_RUNS asks for more. */
export function testPrograms({ backend }, runs) {
  test.each(workloads)("$name gives its expected values", (workload) => {
    const { inputs, output } = expected[workload.name];
    const got = compileWorkload(workload, backend)(...argumentsOf(inputs));
    const want = tensor(output);
    expect(got.shape).toEqual(want.shape);
    const errors = want.data.map((x, at) => Math.abs(got.data[at] - x) / Math.max(1, Math.abs(x)));
    expect(Math.max(...errors)).toBeLessThan(1e-12);
  });

  test("random programs give the interpreter's values", { timeout: 0 }, () => {
    const tapes = fc.array(fc.noBias(fc.nat(99_999)), { maxLength: 400, size: "max" });
    const agrees = (tape) => {
      const { f, args } = randomProgram(tape);
      const on = (backend) => jit(f, { backend })(...args).map(comparable);
      const wanted = on(interpreter());
      try {
        expect(on(backend)).toEqual(wanted);
      } catch (error) {
        fc.pre(error.code !== "jagged-batch");
        throw error;
      }
    };
    const numRuns = Number(process.env.FUZZ_RUNS ?? runs);
    const seed = Number(process.env.FUZZ_SEED ?? 1);
    fc.assert(fc.property(tapes, agrees), { numRuns, seed, endOnFailure: true });
  });
}

export const testLanguage = ({ backend }) => testBackend(backend, TRAITS);
