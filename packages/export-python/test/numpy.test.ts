import { interpreter, SCALAR_OPS } from "@ein/core";
import { int, jit } from "@ein/frontend";
import { expect, test } from "vitest";
import { withPython } from "./python.js";
import { testCalling } from "./suites/calling.js";
import { testLanguage, testPrograms } from "./suites/programs.js";

const EDGES = [-(2 ** 31), -65537, -1, 0, 1, 3, 33, 2 ** 31 - 1];
const HOST_OPS = Object.keys(SCALAR_OPS).filter(
  (op) => SCALAR_OPS[op].meanings.i32 && !op.startsWith("to"),
);

withPython("numpy", (python) => {
  const { backend } = python;
  testPrograms(python, 100);
  testLanguage(python);
  testCalling(python);

  test("Python's integers wrap and divide as Ints do", () => {
    // The comparison shows a value that was left too large, which the result's dtype would hide.
    const f = (x, y) =>
      HOST_OPS.map((op) => x[op](...[y].slice(0, SCALAR_OPS[op].arity - 1))).flatMap((z) => [
        z,
        z.int().lt(0),
      ]);
    const [got, wanted] = [backend, interpreter()].map((backend) => jit(f, { backend }));
    for (const x of EDGES)
      for (const y of EDGES) expect(got(int(x), int(y))).toEqual(wanted(int(x), int(y)));
  });
});
