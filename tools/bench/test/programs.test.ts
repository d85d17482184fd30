import { cpu } from "@ein/backend-cpu";
import { wasm } from "@ein/backend-wasm";
import { interpreter } from "@ein/core";
import { argumentsOf } from "@ein/examples";
import { jit } from "@ein/frontend";
import { describe, expect, test } from "vitest";
import { runLoops } from "../src/benchmark.js";
import { programs } from "../src/programs/programs.js";
import { elementsOf } from "./elements.js";

const floats = (values, ...shape) => ({ data: Float64Array.from(values), shape });
const ints = (values, ...shape) => ({ data: Int32Array.from(values), shape });
const text = (word) =>
  ints(
    [...word].map((letter) => letter.charCodeAt(0)),
    word.length,
  );
const closeTo = (values) => Array.from(values, (x) => expect.closeTo(x, 10));

const pull = 1 / 1.001 ** 1.5;
const bar = [0, 0, 1, 0, 0];
const none = [0, 0, 0, 0, 0];

/** For each program, inputs whose result can be worked out on paper. */
const KNOWN = {
  convolution: [
    [floats([1, 2, 3, 4], 2, 2), floats([0, 0, 0, 0, 1, 10, 0, 0, 0], 3, 3)],
    [21, 22, 43, 44],
  ],
  "max-pool": [[floats([1, 2, 3, 4, 5, 9, 0, 0, 0, 0, 0, 0, 0, 7, 0], 1, 3, 5)], [9, 7]],
  "game-of-life": [
    [ints([none, bar, bar, bar, none].flat(), 5, 5), 1],
    [none, none, [0, 1, 1, 1, 0], none, none].flat(),
  ],
  "row-statistics": [[floats([1, 3, 2, 8], 2, 2)], [2, 5, 1, 3, 1, 2, 3, 8]],
  "column-statistics": [[floats([1, 2, 3, 8], 2, 2)], [2, 5, 1, 3, 1, 2, 3, 8]],
  softmax: [[floats([0, Math.log(3), 900, 900], 2, 2)], [0.25, 0.75, 0.5, 0.5]],
  "n-body": [
    [floats([0, 0, 0, 0, 1, 0], 2, 3), floats([2, 3], 2)],
    [0, 3 * pull, 0, 0, -2 * pull, 0],
  ],
  transpose: [[floats([1, 2, 3, 4, 5, 6], 2, 3)], [1, 4, 2, 5, 3, 6]],
  "batched-matmul": [
    [floats([1, 2, 3, 4], 2, 1, 2), floats([5, 6, 7, 8], 2, 2, 1)],
    [17, 53],
  ],
  histogram: [
    [floats([0, 0.1, 0.5, 0.99], 4), 4],
    [2, 0, 1, 1],
  ],
  "edit-distance": [
    [text("kitten"), text("sitting")],
    [6, 5, 4, 3, 3, 2, 3],
  ],
  knapsack: [
    [ints([2, 3, 4], 3), ints([3, 4, 6], 3), 6],
    [0, 0, 3, 4, 6, 7, 9],
  ],
};

describe.each(programs)("$name", (program) => {
  const runEin = (backend, inputs) =>
    elementsOf(jit(program.f, { backend })(...argumentsOf(inputs)));

  test("gives a known result, in Ein and as plain loops", () => {
    const [inputs, expected] = KNOWN[program.name];
    expect(elementsOf(runLoops(program, inputs))).toEqual(closeTo(expected));
    expect(runEin(interpreter(), inputs)).toEqual(closeTo(expected));
  });

  test.each(Object.entries({ interpreter, cpu, wasm }))(
    "agrees with its loops on %s",
    (_, backend) => {
      const inputs = program.inputs(...program.small);
      const expected = elementsOf(runLoops(program, inputs));
      expect(inputs).toEqual(program.inputs(...program.small));
      expect(runEin(backend(), inputs)).toEqual(closeTo(expected));
    },
  );
});
