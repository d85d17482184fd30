import { build, interpreter, run, Tensor, UnsupportedError } from "@ein/core";
import { jit } from "@ein/frontend";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rewrite } from "../../src/graph/rewrite.js";
import { randomProgram } from "../random/program.js";

const REFUSALS = ["missing-dtype", "jagged-batch"];

const single = (x) =>
  x?.dtype === "f64" ? new Tensor("f32", x.shape, Float32Array.from(x.data)) : x;

/** The interpreter, with every Float rounded to 32 bits as soon as it is made. */
function singleInterpreter() {
  const rounded = (node) => build.operation("toF64", build.operation("toF32", node));
  const finish = (node) =>
    ["operation", "constant"].includes(node.kind) && node.type.dtype === "f64"
      ? rounded(node)
      : node;
  const oracle = interpreter();
  return {
    ...oracle,
    compile({ params, results, checks }) {
      const roots = rewrite([...results, ...checks], { finish });
      const program = build.program(params, roots.splice(0, results.length), roots);
      return { run: (inputs) => run(program, inputs, oracle).map(single) };
    },
  };
}

/** `min` and `max` may give either zero. */
const plain = (x) =>
  typeof x === "object"
    ? { dtype: x.dtype, shape: [...x.shape], data: Array.from(x.data, plain) }
    : x === 0
      ? 0
      : x;

/**
 * Compares `runs` random programs with the interpreter, not counting those with an Int64 that
 * the backend lacks, or a jagged batch. `live` counts the library's arrays.
 */
export function testRandomPrograms(backend, { runs, live = () => 0 }) {
  const numRuns = Number(process.env.FUZZ_RUNS ?? (process.env.MODE === "fuzz" ? 2000 : runs));
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  const oracle = backend.precision === "f32" ? singleInterpreter() : interpreter();

  function read(result) {
    if (typeof result !== "object") return result;
    const tensor = backend.toTensor(result);
    result.dispose?.();
    return tensor.shape.length === 0 ? tensor.get() : tensor;
  }

  function check(tape) {
    const { f, args } = randomProgram(tape);
    const before = live();
    let results = [];
    try {
      results = jit(f, { backend })(...args).map(read);
    } catch (error) {
      fc.pre(!(error instanceof UnsupportedError && REFUSALS.includes(error.code)));
      throw error;
    }
    expect(live()).toBe(before);
    expect(results.map(plain)).toEqual(jit(f, { backend: oracle })(...args).map(plain));
  }

  test("random programs give the interpreter's values", { timeout: 0 }, () => {
    const tapes = fc.array(fc.noBias(fc.nat(99_999)), { maxLength: 400, size: "max" });
    const endOnFailure = process.env.FUZZ_SHRINK === "0";
    fc.assert(fc.property(tapes, check), {
      numRuns,
      seed,
      endOnFailure,
      includeErrorInReport: true,
    });
  });
}
