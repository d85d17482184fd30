import { run as runProgram } from "@ein/core";
import {
  argmin,
  array,
  concat,
  ext,
  type Float,
  fold,
  type Int,
  jit,
  type Mat,
  ShapeError,
  scatter,
  sum,
  t,
  type Vec,
  where,
} from "@ein/frontend";
import { expectError } from "../harness/errors.js";
import type { Suite } from "../harness/suite.js";
import { a, m, plusRows, range } from "./data.js";

type Floats = Vec<Float>;

function expectMismatch(action: () => unknown, text: string | RegExp): void {
  expectError(action, ShapeError, "size-mismatch", text);
}

/** The checks on sizes that only a run can make. */
export function testSizeChecks({ backend, test, run, same }: Suite): void {
  test("sizes that disagree at run time give the index, both arrays and the line", () => {
    const matmul = jit(
      (x: Mat<Float>, y: Mat<Float>) => array((i, j) => sum((k) => x.get(i, k).mul(y.get(k, j)))),
      { backend },
    );
    expectMismatch(
      () => matmul([[1, 2, 3]], [[1], [2], [3], [4]]),
      /^index k has two sizes: 3 \(axis 1 of x\) and 4 \(axis 0 of y\)\n {2}at sum \(\S*size-checks\.[jt]s:\d+:\d+\)\nPass arrays of matching sizes, or give the count: sum\(f, n\)\.$/,
    );
    same(matmul([[1, 2]], [[3], [4]]), [[11]]);
  });

  test("a mismatch is reported though only the size, or one element, is read", () => {
    const reads: ((w: Floats) => Int | Float | Floats)[] = [
      (w) => w.size(),
      (w) => w.get(0),
      (w) => array((i) => w.get(i), 1),
    ];
    for (const read of reads) {
      const f = jit((u: Floats, v: Floats) => read(plusRows(u, v)), { backend });
      expectMismatch(() => f([1, 2], [1, 2, 3]), "2 (axis 0 of u) and 3 (axis 0 of v)");
    }
  });

  test("a fold counted by its own state checks that the state keeps its size", () => {
    const grow = (v: Floats): Floats =>
      fold(v, (i, acc) =>
        concat(
          acc,
          array(() => acc.get(i), 1),
        ),
      );
    expectMismatch(() => jit(grow, { backend })([1, 2]), "an axis of an accumulator");
  });

  test("rows that are measured at run time must agree", () => {
    const ramp = ext([t.int], t.vec(t.float), range);
    expectMismatch(() => run(array((i) => ramp(i), 3)), "cannot be jagged");
  });

  test("rows that are chosen inside a comprehension must agree", () => {
    const rows = jit((u: Floats, v: Floats) => array((i) => where(i.eq(0), u, v), 2), { backend });
    expectMismatch(() => rows([1, 2], [3]), "cannot be jagged");
    same(rows([1], [3]), [[1], [3]]);
  });

  test("a negative size is an error", () => {
    const ramp = jit([t.int], (n) => array((i) => i, n), { backend });
    expectError(() => ramp(-2), ShapeError, "negative-size", "index i has a negative size: -2");
  });

  test("a search of nothing fails at run time", () => {
    const least = jit((v: Floats) => argmin((i) => v.get(i)), { backend });
    expectError(() => least([]), ShapeError, "empty-range", "index i has an empty range");
  });

  test("scatter needs one value for each index", () => {
    const f = jit((to: Vec<Int>, values: Floats) => scatter(a, to, values), { backend });
    expectMismatch(() => f(Int32Array.of(0), [1, 2]), "1 (axis 0 of to) and 2 (axis 0 of values)");
  });

  test("a replaced row must have the old one's size", () => {
    expectMismatch(() => run(m.with(0, a.slice(1))), "a replaced element");
  });

  test("a saved program checks that the fields of a vector of records agree", () => {
    const program = jit([t.vec({ x: t.float, y: t.float })], (p) => p.get(0).y).program();
    const action = (): unknown => runProgram(program, [[1, 2], [3]], backend);
    expectMismatch(action, "2 (axis 0 of p.x) and 1 (axis 0 of p.y)");
  });
}
