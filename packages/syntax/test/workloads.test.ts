import { argumentsOf, compileWorkload, workloads } from "@ein/examples";
import { withOperators } from "@ein/examples-operators";
import { jit } from "@ein/syntax";
import { describe, expect, test } from "vitest";
import { backends, loopsOf } from "./harness.js";

describe.each(workloads)("$name with operators", (workload) => {
  const inputs = workload.inputs(...workload.small);
  const args = argumentsOf(inputs);

  test("has the values and the loops of the method form", () => {
    const operators = jit(withOperators[workload.name], { backend: backends.wasm });
    const methods = compileWorkload(workload, backends.wasm);
    expect(operators(...args)).toEqual(methods(...args));
    expect(loopsOf(operators.explain(...args))).toBe(loopsOf(methods.explain(...args)));
  });

  test("takes its counts as plain numbers", () => {
    const operators = jit(withOperators[workload.name], { backend: backends.interpreter });
    const methods = compileWorkload(workload, backends.interpreter);
    expect(operators(...inputs).toArray()).toEqual(methods(...args).toArray());
  });
});
