import { postOrder, run as runProgram } from "@ein/core";
import {
  argmin,
  array,
  concat,
  ext,
  fold,
  int,
  jit,
  LimitError,
  mean,
  ShapeError,
  scatter,
  sum,
  t,
  tensor,
  where,
  whileLoop,
  wrap,
} from "@ein/frontend";
import { expect, test } from "vitest";
import { onEachBackend, plain } from "./backends.js";
import { expectError } from "./errors.js";

const a = wrap([1, 2, 3]);
const m = wrap([
  [1, 2],
  [3, 4],
  [5, 6],
]);
const none = array(() => 0, 0);
const one = (x) => array(() => x, 1);
const filter = (v, keep) =>
  fold(none, (i, kept) => where(keep(v.get(i)), concat(kept, one(v.get(i))), kept));

onEachBackend(({ backend, run }) => {
  const call = (f, ...args) => plain(jit(f, { backend })(...args));

  test("sizes that disagree at run time give the index, both arrays and the line", () => {
    const matmul = jit((a, b) => array((i, j) => sum((k) => a.get(i, k).mul(b.get(k, j)))), {
      backend,
    });
    expectError(
      () => matmul([[1, 2, 3]], [[1], [2], [3], [4]]),
      ShapeError,
      "size-mismatch",
      /^index k has two sizes: 3 \(axis 1 of a\) and 4 \(axis 0 of b\)\n {2}at sum \(\S*test\/sizes\.test\.ts:\d+:\d+\)\nPass arrays of matching sizes, or give the count: sum\(f, n\)\.$/,
    );
    expect(matmul([[1, 2]], [[3], [4]]).toArray()).toEqual([[11]]);
  });

  test("a mismatch is reported though only the size, or one element, is read", () => {
    const zip = (u, v) => array((i) => u.get(i).add(v.get(i)));
    for (const read of [(w) => w.size(), (w) => w.get(0), (w) => array((i) => w.get(i), 1)]) {
      const action = () => call((u, v) => read(zip(u, v)), [1, 2], [1, 2, 3]);
      expectError(action, ShapeError, "size-mismatch", "2 (axis 0 of u) and 3 (axis 0 of v)");
    }
  });

  test("an explicit size skips the check", () => {
    expect(call((u, v) => array((i) => u.get(i).add(v.get(i)), 3), [1], [1, 2])).toEqual([2, 3, 3]);
  });

  test("a list of sizes may leave some to infer", () => {
    expect(run(array((i, j) => a.get(j).add(i.float()), [2, undefined]))).toEqual([
      [1, 2, 3],
      [2, 3, 4],
    ]);
    expect(run(array(() => 7, [1, 2]))).toEqual([[7, 7]]);
  });

  test("getOr and with give a size only when nothing else does", () => {
    expect(run(array((i) => a.getOr(i, 0)))).toEqual([1, 2, 3]);
    expect(run(array((i) => wrap([9]).getOr(i, 0).add(a.get(i))))).toEqual([10, 2, 3]);
    expect(run(fold(a, (i, v) => v.with(i, i.float())))).toEqual([0, 1, 2]);
  });

  test("a stable accumulator gives sizes inside its loop and outside", () => {
    const running = (v) =>
      fold(v, (i, acc) => acc.with(i.add(1), acc.get(i).add(acc.get(i.add(1)))));
    expect(call(running, [1, 2, 3])).toEqual([1, 3, 6]);
    const each = (v) => array((j) => fold([v, 0], (_, [w, x]) => [w, x.add(w.get(j))], 2)[1]);
    expect(call(each, [1, 2, 3])).toEqual([2, 4, 6]);
    const looped = (v) =>
      array(
        (j) =>
          whileLoop(
            [v, 0],
            ([, x]) => x.lt(3),
            ([w, x]) => [w, x.add(w.get(j))],
          )[1],
      );
    expect(call(looped, [1, 2, 5])).toEqual([3, 4, 5]);
  });

  test("a fold counted by its own state checks that the state keeps its size", () => {
    const rotate = (v) => fold(v, (i, acc) => concat(acc.slice(1), one(acc.get(i))));
    expect(call(rotate, [1, 2, 3])).toEqual([1, 3, 3]);
    const grow = (v) => fold(v, (i, acc) => concat(acc, one(acc.get(i))));
    expectError(() => call(grow, [1, 2]), ShapeError, "size-mismatch", "an axis of an accumulator");
  });

  test("an accumulator may grow", () => {
    expect(call((v) => filter(v, (x) => x.gt(1)), [3, 1, 2])).toEqual([3, 2]);
    expect(
      run(
        whileLoop(
          a,
          (v) => v.size().lt(7),
          (v) => concat(v, v),
        ).size(),
      ),
    ).toBe(12);
  });

  test("inside a comprehension, a vector of any size may be reduced", () => {
    const above = (v) =>
      v.map((low) => {
        const kept = filter(v, (x) => x.gt(low));
        return sum((k) => kept.get(k));
      });
    expect(call(above, [1, 2, 3])).toEqual([5, 3, 0]);
  });

  test("rows that are measured at run time must agree", () => {
    const ramp = ext([t.int], t.vec(t.float), (n) => Array.from({ length: n }, (_, k) => k));
    expect(run(array(() => ramp(2).map((x) => x.add(1)), 2))).toEqual([
      [1, 2],
      [1, 2],
    ]);
    expectError(
      () => run(array((i) => ramp(i), 3)),
      ShapeError,
      "size-mismatch",
      "cannot be jagged",
    );
  });

  test("a choice between rows needs them to agree only inside a comprehension", () => {
    const rows = (u, v) => array((i) => where(i.eq(0), u, v), 2);
    expect(call(rows, [1, 2], [3, 4])).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expectError(() => call(rows, [1, 2], [3]), ShapeError, "size-mismatch", "cannot be jagged");
    expect(call((c, u, v) => where(c, u, v), false, [1, 2], [3])).toEqual([3]);
    const mixed = (u, v) => array((i) => where(i.eq(0), u, v).get(i));
    expect(call(mixed, [1, 2], [3, 4])).toEqual([1, 4]);
  });

  test("an empty axis keeps the others", () => {
    const shapeOf = (f, ...args) => jit(f, { backend })(...args).shape;
    const empty = tensor(new Float64Array(0), [0, 3]);
    expect(shapeOf((x) => x.map((row) => row.map((y) => y.neg())), empty)).toEqual([0, 3]);
    expect(shapeOf((x) => x.map((row) => fold(row, (_, v) => v.with(0, 1), 2)), empty)).toEqual([
      0, 3,
    ]);
    expect(shapeOf((x) => concat(x, x), empty)).toEqual([0, 3]);
    expect(shapeOf((x) => x.get(0), empty)).toEqual([3]);
    expect(shapeOf((n) => array(() => 0, [n, 4]), int(0))).toEqual([0, 4]);
  });

  test("a negative size is an error, and a negative count is zero steps", () => {
    expectError(
      () => call((n) => array((i) => i, n), int(-2)),
      ShapeError,
      "negative-size",
      "index i has a negative size: -2",
    );
    expect(call((n) => [sum(() => 1, n), fold(5, (_, x) => x.add(1), n)], int(-2))).toEqual([0, 5]);
    expect(run(sum(() => 1, -3))).toBe(0);
  });

  test("a search of nothing fails at run time", () => {
    const action = () => call((v) => argmin((i) => v.get(i)), new Float64Array(0));
    expectError(action, ShapeError, "empty-range", "index i has an empty range");
  });

  test("counts may depend on outer indices", () => {
    const starts = wrap([0, 2, 2, 3], t.vec(t.int));
    const rowSum = (i) =>
      sum((k) => a.get(starts.get(i).add(k)), starts.get(i.add(1)).sub(starts.get(i)));
    expect(run(array(rowSum, 3))).toEqual([3, 0, 3]);
    expect(run(mean((i, j) => array((k) => k.float(), i).get(j), [4, undefined]))).toBe(4 / 6);
  });

  test("scatter needs one value for each index", () => {
    const action = () => call((to, values) => scatter(a, to, values), Int32Array.of(0), [1, 2]);
    expectError(action, ShapeError, "size-mismatch", "1 (axis 0 of to) and 2 (axis 0 of values)");
  });

  test("a replaced row must have the old one's size", () => {
    expectError(() => run(m.with(0, a)), ShapeError, "size-mismatch", "a replaced element");
  });

  test("a saved program checks that the fields of a vector of records agree", () => {
    const program = jit([t.vec({ x: t.float, y: t.float })], (p) => p.get(0).y).program();
    const action = () => runProgram(program, [[1, 2], [3]], backend);
    expectError(action, ShapeError, "size-mismatch", "2 (axis 0 of p.x) and 1 (axis 0 of p.y)");
  });

  test("a result past the limit is refused quickly", () => {
    const action = () => run(array((i, j) => i.add(j).float(), [1e6, 1e6]));
    expectError(action, LimitError, "too-many-elements", "past the limit");
  });
});

test("sizes that an earlier check equates are not checked again", () => {
  const chain = jit((u, v) => {
    let w = u;
    for (let step = 0; step < 50; step++) {
      const last = w;
      w = array((i) => v.get(i).add(last.get(i)).add(u.get(i)));
    }
    return w;
  });
  const { checks, results } = chain.program(t.vec(t.float), t.vec(t.float));
  expect(checks).toHaveLength(1);
  expect(postOrder(results).filter(({ kind }) => kind === "check")).toEqual(checks);
});
