import { cpu } from "@ein/backend-cpu";
import { wasm } from "@ein/backend-wasm";
import { hotspot, matmul } from "@ein/examples";
import {
  array,
  EinTypeError,
  evaluate,
  ext,
  float,
  fold,
  grad,
  int,
  jit,
  ShapeError,
  stopGradient,
  sum,
  t,
  tensor,
  UnsupportedError,
  valueAndGrad,
  wrap,
} from "@ein/frontend";
import { describe, expect, test } from "vitest";
import {
  hasVectors,
  innermostLoops,
  loopsOf,
  ofKind,
  operationsIn,
  plainLoopsOf,
} from "./inspect.js";
import { forRandomTapes } from "./random/compare.js";
import { checkRandomGradient } from "./random/gradients.js";
import { referenceBackend } from "./reference-library.js";

const vector = t.vec(t.float);
const matrix = t.mat(t.float);
const squares = (m) => sum((i, j) => m.get(i, j).pow(2));
const depthOf = (block) =>
  Math.max(0, ...block.map((s) => (s.kind === "for" ? 1 : 0) + (s.body ? depthOf(s.body) : 0)));

/** The number of elements in all the arrays that the whole-array form of `f` makes. */
function elementsComputed(f, args) {
  const log = [];
  jit(f, { backend: referenceBackend({}, log) })(...args);
  return log.reduce((total, { shape }) => total + shape.reduce((a, b) => a * b, 1), 0);
}

test("the gradients of random programs match finite differences", { timeout: 0 }, () => {
  const backends = [wasm(), cpu()];
  let compared = 0;
  const numRuns = forRandomTapes({ quick: 60, long: 2000 }, (tape) => {
    compared += Number(checkRandomGradient(tape, backends));
  });
  expect(compared).toBeGreaterThan(numRuns / 2);
});

describe("cost", () => {
  const both = grad((a, b) => squares(matmul(a, b)), { argnums: [0, 1] });

  test("a matrix product's gradient is two more tiled products", () => {
    const tiles = innermostLoops(loopsOf(both, [matrix, matrix])).filter(
      ({ carried, body }) => carried.length === 8 && hasVectors(body),
    );
    expect(tiles).toHaveLength(3);
    for (const { body } of tiles) expect(operationsIn(body)).not.toContain("select");

    const log = [];
    jit(both, { backend: referenceBackend({}, log) })([[1, 2]], [[3], [4]]);
    expect(log.filter(({ name }) => name === "matmul")).toHaveLength(3);
  });

  test("a gather's gradient is one pass over the indices", () => {
    const f = grad((x, picks) => sum((i) => x.get(picks.get(i)).pow(2)));
    const loops = plainLoopsOf(f, [vector, t.vec(t.int)]);
    expect(depthOf(loops)).toBe(1);
    expect(ofKind(loops, "for")).toHaveLength(2);
  });

  test("a large scatter-add has the same bits on any number of threads", () => {
    const f = grad((x, n) => sum((i) => x.get(i.mul(i).mod(7)).mul(i.float().sin()), n));
    const [one, many] = [1, 5].map((threads) =>
      jit(f, { backend: wasm({ threads }) })(new Float64Array(7), int(400_000)),
    );
    expect(many.toArray()).toEqual(one.toArray());
  });

  test("a linear fold records nothing", () => {
    const f = grad((heat, power, steps) => sum((i, j) => hotspot(heat, power, steps).get(i, j)), {
      argnums: [0, 1],
    });
    const { results } = jit(f).program(matrix, matrix, t.int);
    const [reversed] = new Set(results.map(({ producer }) => producer));
    expect(reversed.types.map(({ rank }) => rank)).toEqual([2, 2]);
    expect(
      plainLoopsOf(f, [matrix, matrix, t.int]).filter((s) => s.carried?.length > 0),
    ).toHaveLength(1);
  });

  test("a fold that updates single elements records single elements, and stays linear", () => {
    const f = grad((x) => {
      const grown = fold(x, (i, v) => v.with(i, v.get(i).mul(v.get(i.sub(1)).sin())));
      return sum((i) => grown.get(i));
    });
    expect(depthOf(plainLoopsOf(f, [vector]))).toBe(1);
  });

  test("a strided window is not inverted, which would cost the size for each output", () => {
    const f = grad((x, w, n) =>
      sum((i) => sum((k) => x.get(i.mul(2).add(k)).mul(w.get(k))).sin(), n),
    );
    const counts = [50, 100].map((n) =>
      elementsComputed(f, [new Float64Array(2 * n), [1, 2, 3], int(n)]),
    );
    expect(counts[1]).toBeLessThan(2.2 * counts[0]);
  });

  test("a batch of folds that gather rows has no table for each element", () => {
    const f = grad((table, keys) =>
      sum((b) => {
        const step = (time, h) =>
          array((i) =>
            h
              .get(i)
              .add(table.get(keys.get(b, time), i))
              .tanh(),
          );
        return fold(table.get(0), step).get(0);
      }),
    );
    const counts = [40, 80].map((n) =>
      elementsComputed(f, [
        tensor(new Float64Array(n * 4), [n, 4]),
        tensor(new Int32Array(n * 2), [n, 2]),
      ]),
    );
    expect(counts[1]).toBeLessThan(2.2 * counts[0]);
  });

  test("a fold that replaces rows copies no more than rows", () => {
    const f = grad((m) =>
      squares(
        fold(
          m,
          (i, a) =>
            a.with(
              i,
              a.get(i.sub(1)).map((x) => x.sin()),
            ),
          m.size(),
        ),
      ),
    );
    expect(depthOf(plainLoopsOf(f, [matrix]))).toBe(2);
  });

  test("a value and its gradient share the forward pass of a fold", () => {
    const f = valueAndGrad((x) => fold(x, (_, y) => y.mul(y).exp(), 100));
    expect(ofKind(plainLoopsOf(f, [t.float]), "for")).toHaveLength(2);
  });

  test("a chain of 20,000 operations", () => {
    const chain = (x) => Array.from({ length: 20_000 }).reduce((y) => y.add(x), x);
    expect(evaluate(grad(chain)(float(1)), { backend: cpu() })).toBe(20_001);
  });
});

describe("what has no derivative", () => {
  const cube = ext([t.float], t.float, (x) => x ** 3);

  test.each([
    [
      "an ext",
      () => grad((x) => cube(x))(float(1)),
      UnsupportedError,
      /cannot go through .*does not know its derivative\n.*stopGradient/,
    ],
    [
      "a vector result",
      () => grad((x) => x)(wrap([1])),
      EinTypeError,
      /needs a function that gives one Float or Float32, but it gave .*Vec/,
    ],
    [
      "an Int result",
      () => grad((x) => x.int())(float(1)),
      EinTypeError,
      /gives one Float or Float32, but it gave .*Int/,
    ],
    [
      "an Int argument",
      () => grad((n) => n.float())(int(1)),
      EinTypeError,
      /argument 1 holds integers or Bools, which have no derivative/,
    ],
    [
      "an Int field",
      () => grad(({ x }) => x)({ x: float(1), n: int(1) }),
      EinTypeError,
      /field n of argument 1 holds integers/,
    ],
    [
      "a missing argument",
      () => grad((x) => x, { argnums: 1 })(float(1)),
      EinTypeError,
      /argnums is 1, but the function got 1 argument/,
    ],
    [
      "a bad position",
      () => grad((x) => x, { argnums: -1 }),
      EinTypeError,
      /argnums is .*-1[\s\S]*counting from 0/,
    ],
  ])("%s", (_, build, kind, message) => {
    expect(build).toThrow(kind);
    expect(build).toThrow(message);
  });

  test("sizes that disagree, though the gradient alone would not notice", () => {
    const slope = jit(grad((x, y) => sum((i) => x.get(i).mul(y.get(i)))));
    expect(() => slope([1, 2, 3], [1, 2])).toThrow(ShapeError);
    expect(() => slope([1, 2, 3], [1, 2])).toThrow(/index i has two sizes: 3 .* and 2/);
  });

  test("an ext of constants is fine, and is called once for each element", () => {
    let calls = 0;
    const next = ext([t.float], t.float, () => ++calls);
    const f = (x) =>
      sum((i) =>
        x
          .get(i)
          .mul(next(stopGradient(x.get(i))))
          .pow(2),
      );
    const [value, slope] = evaluate(valueAndGrad(f)(array(() => 1, 3)));
    expect([calls, value, slope.toArray()]).toEqual([3, 14, [2, 8, 18]]);
  });
});
