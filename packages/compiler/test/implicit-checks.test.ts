import { cpu } from "@ein/backend-cpu";
import { build, interpreter, run, ShapeError } from "@ein/core";
import { array, evaluate, ext, scatter, t, wrap } from "@ein/frontend";
import { describe, expect, test } from "vitest";
import { referenceBackend } from "./reference-library.js";

const variable = (name, dtype, rank) => build.variable(name, build.type(dtype, rank));
const int = (value) => build.constant("i32", value);

describe.each([interpreter(), cpu(), referenceBackend()])(
  "a program with no check nodes, on $name",
  (backend) => {
    test("a scatter's targets must agree", () => {
      const [u, v, i] = [variable("u", "i32", 1), variable("v", "i32", 1), variable("i", "i32", 0)];
      const body = build.lambda([i], [i, int(9), int(9)]);
      const program = build.program(
        [u, v],
        build.outputs(build.scatter({ count: int(3), inits: [u, v], body, combine: null })),
      );
      expect(run(program, [[1], [2]], backend).map((result) => result.toArray())).toEqual([
        [9],
        [9],
      ]);
      const failing = () => run(program, [[1, 2, 3], [1]], backend);
      expect(failing).toThrow(ShapeError);
      expect(failing).toThrow(/has two sizes: 3 \(other elements\) and 1/);
    });

    test("an array that is fused away cannot have a negative size", () => {
      const [n, i] = [variable("n", "i32", 0), variable("i", "i32", 0)];
      const [indices] = build.outputs(
        build.array({ count: n, body: build.lambda([i], [i]), shapes: [[]] }),
      );
      const program = build.program([n], [build.get(indices, int(9))]);
      expect(run(program, [3], backend)).toEqual([2]);
      expect(() => run(program, [-1], backend)).toThrow(ShapeError);
      expect(() => run(program, [-1], backend)).toThrow(/an array has a negative size: -1/);
    });
  },
);

test("a scatter's operator does not see the values that are dropped", () => {
  const seen = [];
  const note = ext([t.float, t.float], t.float, (old, value) => seen.push([old, value]));
  const written = scatter(
    array(() => 0, 2),
    wrap(Int32Array.of(5, 1, -1)),
    wrap([7, 8, 9]),
    note,
  );
  expect(evaluate(written, { backend: cpu() }).toArray()).toEqual([0, 1]);
  expect(seen).toEqual([[0, 8]]);
});
