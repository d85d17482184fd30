import {
  array,
  EinTypeError,
  ext,
  type Float,
  fold,
  type Int,
  int,
  jit,
  ShapeError,
  sum,
  type TypeSpec,
  t,
  type Vec,
  whileLoop,
  wrap,
} from "@ein/frontend";
import { expect, vi } from "vitest";
import { expectError, thrownBy } from "../harness/errors.js";
import type { Suite } from "../harness/suite.js";
import { a } from "./data.js";

function counter(): () => Int {
  let calls = 0;
  return ext([], t.int, () => calls++);
}

/** Calls of JavaScript functions from a program. */
export function testExt({ backend, test, run, same }: Suite): void {
  test("a host function", () => {
    const hypot = ext([t.float, t.float], t.float, Math.hypot);
    same(run(a.map((x) => hypot(x.mul(3), x.mul(4)))), [5, 10, 15], 1e-12);
  });

  test("an ext is called once for each element, even if its arguments do not vary", () => {
    const next = counter();
    const table = array(() => next(), [2, 3]).eval({ backend });
    expect([...table.data].sort()).toEqual([0, 1, 2, 3, 4, 5]);
  });

  test("an ext is called once for each step of a loop", () => {
    const [step, poll] = [counter(), counter()];
    const digits = fold(int(0), (_, acc) => acc.mul(10).add(step()), 4);
    const polled = whileLoop(
      int(0),
      (x) => x.lt(3),
      () => poll(),
    );
    same(run([digits, polled]), [123, 3]);
  });

  test("an ext is not repeated when its result is read many times", () => {
    const f = vi.fn((x: number) => x + 1);
    const v = wrap([1, 2]).map(ext([t.float], t.float, f));
    same(run(sum((i, j) => v.get(i).mul(v.get(j)))), 25);
    expect(f).toHaveBeenCalledTimes(2);
  });

  test("an ext takes and gives Tensors and records", () => {
    const summarise = ext(
      [t.vec({ x: t.float }), [t.int64, t.bool]],
      { reversed: t.vec(t.float32), tag: [t.int64, t.bool] },
      ({ x }, [n, flag]) => ({ tag: [n + 1n, !flag], reversed: x.toArray().reverse() }),
    );
    const points = wrap([1, 2]).map((x) => ({ x }));
    same(run(summarise(points, [4, true])), { reversed: [2, 1], tag: [5n, false] });
  });

  test("an ext may return one buffer every time", () => {
    const buffer = new Float64Array(1);
    const boxed = ext([t.float], t.vec(t.float), (x) => buffer.fill(x));
    same(run([boxed(1), boxed(2)]), [[1], [2]]);
  });

  test("what an ext throws reaches the caller unchanged, and the next call works", () => {
    const fault = new RangeError("negative");
    const root = ext([t.float], t.float, (x) => {
      if (x < 0) throw fault;
      return Math.sqrt(x);
    });
    const roots = jit((v: Vec<Float>) => v.map(root), { backend });
    expect(thrownBy(() => roots([4, -1]))).toBe(fault);
    same(roots([4, 9]), [2, 3]);
  });

  test("an ext may call Ein, even the function that is running", () => {
    const below = ext([t.int], t.int, (n): number => (n === 0 ? 1 : factorial(n - 1)));
    const factorial = jit([t.int], (n): Int => below(n).mul(n.max(1)), { backend });
    same(factorial(5), 120);
  });

  test("an ext can be evaluated while a loop is traced", () => {
    const next = counter();
    const offset = (): number => sum(() => next(), 3).eval({ backend });
    same(run(array((i) => i.add(offset()), 2)), [3, 4]);
  });

  test("a wrong result is refused, with the line of the ext", () => {
    const giving = (type: TypeSpec, value: unknown) => (): unknown => {
      const faulty = (): number => value as number;
      return run(ext([], type as typeof t.float, faulty)());
    };
    const located = /^the result of faulty is undefined.*\n {2}at ext \(\S*ext\.[jt]s:/;
    expectError(giving(t.float, undefined), EinTypeError, "invalid-input", located);
    expectError(giving(t.int, 0.5), EinTypeError, "inexact-input", "0.5");
    expectError(giving(t.vec(t.float), 1), EinTypeError, "input-type", "has type Float");
    expectError(giving({ x: t.float }, { y: 1 }), EinTypeError, "input-type", "of { x: Float }");
    expectError(giving(t.vec(t.float), wrap([1])), EinTypeError, "input-type", "is a staged value");
    const uneven = giving(t.vec([t.int, t.int]), [[1], [1, 2]]);
    expectError(uneven, ShapeError, "size-mismatch", "a vector of records has two sizes");
  });
}
