import { LIBRARY_OPS } from "@ein/compiler";
import { DTYPES, interpreter, isFloat, SCALAR_OPS, tensor } from "@ein/core";
import { array, evaluate, wrap } from "@ein/frontend";
import { expect, test } from "vitest";
import { SPECIAL_VALUES, vector } from "./loops.js";

const METHODS = { toF64: "float", toF32: "float32", toI32: "int", toI64: "int64" };
/** Every pair of special values, and then a remainder that does not fill a vector. */
const COUNT = 256 + 15;

function agrees(op, dtype, actual, expected) {
  if (Object.is(actual, expected)) return true;
  if (op === "min" || op === "max") return actual === expected;
  if (!LIBRARY_OPS.includes(op) || !isFloat(dtype) || expected === 0) return false;
  const [ulp, smallest] = dtype === "f64" ? [2 ** -52, 2 ** -1074] : [2 ** -23, 2 ** -149];
  return Math.abs(actual - expected) <= 4 * Math.max(ulp * Math.abs(expected), smallest);
}

/** Every scalar operation, through the frontend and the compiler, against the interpreter. */
export function testLanguage(makeBackend) {
  test.each(DTYPES)("every operation on %s agrees with the interpreter", (dtype) => {
    const values = SPECIAL_VALUES[dtype];
    const [xs, ys] = [(i) => i + (i >> 4), (i) => i].map((pick) =>
      Array.from({ length: COUNT }, (_, i) => values[pick(i) % 16]),
    );
    const [x, y] = [xs, ys].map((list) =>
      wrap(dtype === "bool" ? list : tensor(vector(dtype, list).data)),
    );
    const ops = Object.entries(SCALAR_OPS).filter(([, { meanings }]) => meanings[dtype]);
    const arrays = ops.map(([op, { arity }]) =>
      array((i) => x.get(i)[METHODS[op] ?? op](...(arity === 2 ? [y.get(i)] : []))),
    );
    const [actual, expected] = [makeBackend(), interpreter()].map((backend) =>
      evaluate(arrays, { backend }),
    );
    const faults = ops.flatMap(([op], position) => {
      const [got, wanted] = [actual[position].data, expected[position].data];
      const i = xs.findIndex((_, k) => !agrees(op, dtype, got[k], wanted[k]));
      return i < 0 ? [] : [`${op}(${xs[i]}, ${ys[i]}) gave ${got[i]}, not ${wanted[i]}`];
    });
    expect(faults).toEqual([]);
  });
}
