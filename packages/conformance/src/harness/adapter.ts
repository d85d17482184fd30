import { type Backend, type Program, Tensor, type Value, type ValueType } from "@ein/core";
import { expect } from "vitest";
import type { BackendTraits } from "../traits.js";

/**
 * A backend that gives Tensors and plain scalars whatever `backend` gives, and checks the dtype and
 * rank of every result. `onCompile` sees each program.
 */
export function adapt<TArray>(
  backend: Backend<TArray>,
  { precision, dispose }: BackendTraits<TArray>,
  onCompile: (program: Program) => void,
): Backend {
  function toValue(result: Value<TArray>, { dtype, rank }: ValueType): Value {
    if (typeof result !== "object" && typeof result !== "function") {
      const type = dtype === "bool" ? "boolean" : dtype === "i64" ? "bigint" : "number";
      expect([typeof result, 0], "the type and rank of a result").toEqual([type, rank]);
      return result as Value;
    }
    const array = backend.toTensor(result as TArray);
    dispose?.(result as TArray);
    expect(array, "the result of toTensor").toBeInstanceOf(Tensor);
    const isLowered = dtype === "f64" && array.dtype === precision;
    expect([array.dtype, array.shape.length], "the dtype and rank of a result").toEqual([
      isLowered ? precision : dtype,
      rank,
    ]);
    if (rank > 0) return array;
    return dtype === "bool" ? array.data[0] !== 0 : array.data[0];
  }

  return {
    name: backend.name,
    toTensor: (result) => result,
    compile(program) {
      onCompile(program);
      const executable = backend.compile(program);
      return {
        explain: (inputs) => executable.explain(inputs),
        run(inputs) {
          const results = executable.run(inputs);
          expect(results.length, "the number of results").toBe(program.results.length);
          return results.map((result, at) => toValue(result, program.results[at].type));
        },
      };
    },
  };
}
