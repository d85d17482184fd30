import { postOrder } from "@ein/core";
import {
  array,
  EinTypeError,
  ext,
  fold,
  int,
  jit,
  ShapeError,
  sum,
  t,
  whileLoop,
  wrap,
} from "@ein/frontend";
import { expect, test, vi } from "vitest";
import { onEachBackend } from "./backends.js";
import { expectError, thrownBy } from "./errors.js";

function counter() {
  let calls = 0;
  return ext([], t.int, () => calls++);
}

onEachBackend(({ backend, run }) => {
  test("is called once for each element, even if its arguments do not vary", () => {
    const next = counter();
    expect(
      run(array(() => next(), [2, 3]))
        .flat()
        .sort(),
    ).toEqual([0, 1, 2, 3, 4, 5]);
    const step = counter();
    expect(run(fold(int(0), (_, acc) => acc.mul(10).add(step()), 4))).toBe(123);
    const poll = counter();
    expect(
      run(
        whileLoop(
          int(0),
          (x) => x.lt(3),
          () => poll(),
        ),
      ),
    ).toBe(3);
  });

  test("is not repeated when its result is read many times", () => {
    const f = vi.fn((x) => x + 1);
    const v = wrap([1, 2]).map(ext([t.float], t.float, f));
    expect(run(sum((i, j) => v.get(i).mul(v.get(j))))).toBe(25);
    expect(f).toHaveBeenCalledTimes(2);
  });

  test("passes and takes Tensors and records", () => {
    const summarise = ext(
      [t.vec({ x: t.float }), [t.int64, t.bool]],
      { reversed: t.vec(t.float32), tag: [t.int64, t.bool] },
      ({ x }, [n, flag]) => ({ tag: [n + 1n, !flag], reversed: x.toArray().reverse() }),
    );
    const points = wrap([1, 2]).map((x) => ({ x }));
    expect(run(summarise(points, [4, true]))).toEqual({ reversed: [2, 1], tag: [5n, false] });
  });

  test("may return one buffer every time", () => {
    const buffer = new Float64Array(1);
    const boxed = ext([t.float], t.vec(t.float), (x) => buffer.fill(x));
    expect(run([boxed(1), boxed(2)])).toEqual([[1], [2]]);
  });

  test("what it throws reaches the caller unchanged, and the next call works", () => {
    const fault = new RangeError("negative");
    const root = ext([t.float], t.float, (x) => {
      if (x < 0) throw fault;
      return Math.sqrt(x);
    });
    const roots = jit((v) => v.map(root), { backend });
    expect(thrownBy(() => roots([4, -1]))).toBe(fault);
    expect(roots([4, 9]).toArray()).toEqual([2, 3]);
  });

  test("may call Ein, even the function that is running", () => {
    const below = ext([t.int], t.int, (n) => (n === 0 ? 1 : factorial(n - 1)));
    const factorial = jit([t.int], (n) => below(n).mul(n.max(1)), { backend });
    expect(factorial(5)).toBe(120);
  });

  test("can be evaluated while a loop is traced", () => {
    const next = counter();
    const offset = () => sum(() => next(), 3).eval({ backend });
    expect(run(array((i) => i.add(offset()), 2))).toEqual([3, 4]);
  });

  test("a wrong result is refused, with the line of the ext", () => {
    const giving = (type, value) => () =>
      run(
        ext([], type, function faulty() {
          return value;
        })(),
      );
    expectError(
      giving(t.float, undefined),
      EinTypeError,
      "invalid-input",
      /^the result of faulty is undefined.*\n {2}at ext \(\S*ext\.test\.ts:/,
    );
    expectError(giving(t.int, 0.5), EinTypeError, "inexact-input", "0.5");
    expectError(giving(t.vec(t.float), 1), EinTypeError, "input-type", "has type Float");
    expectError(
      giving({ x: t.float }, { y: 1 }),
      EinTypeError,
      "input-type",
      "the fields of { x: Float }",
    );
    expectError(giving(t.vec(t.float), wrap([1])), EinTypeError, "input-type", "is a staged value");
    expectError(
      giving(t.vec([t.int, t.int]), [[1], [1, 2]]),
      ShapeError,
      "size-mismatch",
      "a vector of records has two sizes",
    );
  });
});

test("batched gets and gives records of a library's arrays", () => {
  const swap = ({ x, y }) => ({ x: y, y: x });
  const point = { x: t.float, y: t.float };
  const { results } = jit([point], ext([point], point, swap, { batched: swap })).program();
  const { host } = postOrder(results).find(({ kind }) => kind === "call");
  expect(host.batched(["xs", "ys"])).toEqual(["ys", "xs"]);
});
