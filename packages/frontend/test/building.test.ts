import { inspect } from "node:util";
import {
  add,
  all,
  any,
  argmax,
  array,
  bool,
  concat,
  div,
  float,
  float32,
  fold,
  int,
  int64,
  max,
  maxOf,
  mean,
  min,
  minOf,
  mul,
  prod,
  scatter,
  sub,
  sum,
  t,
  where,
  whileLoop,
  wrap,
} from "@ein/frontend";
import { expect, test } from "vitest";
import { onEachBackend } from "./backends.js";

const a = wrap([1, 2, 3]);
const m = wrap([
  [1, 2, 3],
  [4, 5, 6],
]);
const ints = (...values) => wrap(values, t.vec(t.int));
const plus = (x, y) => x.add(y);
const plusRows = (u, v) => array((j) => u.get(j).add(v.get(j)));

class Interval {
  constructor(low, high) {
    this.low = low;
    this.high = high;
  }
  get width() {
    return this.high.sub(this.low);
  }
  hull(other) {
    return new Interval(this.low.min(other.low), this.high.max(other.high));
  }
}

onEachBackend(({ run }) => {
  test("a number takes the dtype of the value beside it", () => {
    expect(run([float32(0.1).add(0.2), int64(2n ** 53n).add(1), sub(1, int(3)), int(-0)])).toEqual([
      Math.fround(Math.fround(0.1) + Math.fround(0.2)),
      2n ** 53n + 1n,
      -2,
      0,
    ]);
    expect(run(where(bool(true), { n: 1, x: int(2) }, { x: 3, n: int64(4) }))).toEqual({
      n: 1n,
      x: 2,
    });
    expect(run(ints(1, 2).reduce(0, plus).shl(1))).toBe(6);
  });

  test("function forms", () => {
    const x = float(4);
    expect(
      run([add(1, x, 2), mul(2, x, 3), min(5, x, 9), max(1, 2), div(1, x), sub(1, x)]),
    ).toEqual([7, 24, 4, 2, 0.25, -3]);
  });

  test("conversions", () => {
    const yes = float(1).gt(0);
    expect(
      run([yes.int(), yes.float(), yes.not().int64(), float(-2.7).int64(), int(3).int()]),
    ).toEqual([1, 1, 0n, -2n, 3]);
  });

  test("each float method is the function of Math with its name", () => {
    const names =
      "abs sqrt exp expm1 log log1p log2 sin cos tan asin acos atan sinh cosh tanh floor ceil round trunc sign".split(
        " ",
      );
    const got = run(names.map((name) => wrap([0.625]).map((x) => x[name]())));
    for (const [at, name] of names.entries())
      expect(got[at][0], name).toBeCloseTo(Math[name](0.625), 14);
    expect(run(float(1).atan2(-2))).toBeCloseTo(Math.atan2(1, -2), 14);
  });

  test("integer and boolean methods", () => {
    const x = ints(-6).get(0);
    expect(
      run([x.bitAnd(3), x.bitOr(1), x.bitXor(-1), x.shl(2), x.shr(1), x.ushr(28), x.pow(3)]),
    ).toEqual([2, -5, 5, -24, -3, 15, -216]);
    expect(run([x.lt(0).and(false), x.ge(0).or(true), x.eq(-6).where(x, 0)])).toEqual([
      false,
      true,
      -6,
    ]);
  });

  test("reductions over several indices", () => {
    const at = (i, j) => m.get(i, j);
    expect(run([sum(at), prod(at), mean(at), minOf(at), maxOf(at)])).toEqual([21, 720, 3.5, 1, 6]);
    expect(run([all((i, j) => at(i, j).gt(1)), any((i, j) => at(i, j).gt(5))])).toEqual([
      false,
      true,
    ]);
    expect(run(sum(at, [1, undefined]))).toBe(6);
  });

  test("reductions over an empty range", () => {
    const yes = (i) => i.ge(0);
    expect(
      run([
        prod((i) => i, 0),
        minOf((i) => i, 0),
        maxOf((i) => i.int64(), 0),
        mean((i) => i.float32(), 0),
        all(yes, 0),
        any(yes, 0),
      ]),
    ).toEqual([1, 2 ** 31 - 1, -(2n ** 63n), NaN, true, false]);
  });

  test("a record is reduced field by field", () => {
    expect(run(sum((i) => ({ x: a.get(i), pair: [i, 1] })))).toEqual({ x: 6, pair: [3, 3] });
  });

  test("the first NaN wins a search", () => {
    expect(run(argmax((i) => wrap([1, NaN, 9, NaN]).get(i)))).toBe(1);
  });

  test("a colon keeps an axis", () => {
    const cube = array((i, j, k) => add(i.mul(100), j.mul(10), k), [2, 2, 2]);
    expect(run([cube.get(":", 1, ":"), cube.get(":", ":", 1), cube.get(1, ":")])).toEqual([
      [
        [10, 11],
        [110, 111],
      ],
      [
        [1, 11],
        [101, 111],
      ],
      [
        [100, 101],
        [110, 111],
      ],
    ]);
    expect(run(array((j) => m.get(":", j)))).toEqual([
      [1, 4],
      [2, 5],
      [3, 6],
    ]);
  });

  test("getOr and size", () => {
    expect(run(array((i) => a.getOr(i.sub(1), -1), 5))).toEqual([-1, 1, 2, 3, -1]);
    expect(run([m.getOr(2, a), m.size(), m.size(1)])).toEqual([[1, 2, 3], 2, 3]);
  });

  test("slice follows JavaScript, with literal and with computed bounds", () => {
    const bounds = [-5, -1, 0, 2, 7];
    const pairs = bounds.flatMap((start) => bounds.map((end) => [start, end]));
    const want = pairs.map((pair) => [1, 2, 3].slice(...pair));
    expect(run(pairs.map((pair) => a.slice(...pair)))).toEqual(want);
    expect(run(pairs.map((pair) => a.slice(ints(...pair).get(0), ints(...pair).get(1))))).toEqual(
      want,
    );
    expect(run([a.slice(), a.slice(-2), a.slice(1, Infinity)])).toEqual([
      [1, 2, 3],
      [2, 3],
      [2, 3],
    ]);
  });

  test("concat joins any number of vectors, of any element", () => {
    expect(run(concat(a, a.slice(3), wrap([4]), a.slice(1), a))).toEqual([
      1, 2, 3, 4, 2, 3, 1, 2, 3,
    ]);
    expect(run(m.concat(m.slice(1)))).toEqual([
      [1, 2, 3],
      [4, 5, 6],
      [4, 5, 6],
    ]);
    expect(
      run(
        concat(
          a.map((x, i) => ({ x, i })),
          array((i) => ({ i, x: 9 }), 1),
        ),
      ),
    ).toEqual({ x: [1, 2, 3, 9], i: [0, 1, 2, 0] });
  });

  test("sort", () => {
    expect(run([wrap([2, NaN, -1, 2]).sort(), ints(3, -1, 2).sort()])).toEqual([
      [-1, 2, 2, NaN],
      [-1, 2, 3],
    ]);
    expect(run(m.map((row) => row.map((x) => x.neg()).argsort()))).toEqual([
      [2, 1, 0],
      [2, 1, 0],
    ]);
  });

  test("with replaces elements, rows and records, and ignores an index out of range", () => {
    expect(run([a.with(3, 0), a.with(-1, 0)])).toEqual([
      [1, 2, 3],
      [1, 2, 3],
    ]);
    expect(run(m.with(1, a).with([0, 2], 0))).toEqual([
      [1, 2, 0],
      [1, 2, 3],
    ]);
    expect(run(a.map((x, i) => [x, i]).with(1, [0, 7]))).toEqual([
      [1, 0, 3],
      [0, 7, 2],
    ]);
  });

  test("reduce and scan over rows", () => {
    expect(run([m.reduce(a, plusRows), m.scan(a, plusRows)])).toEqual([
      [6, 9, 12],
      [
        [2, 4, 6],
        [6, 9, 12],
      ],
    ]);
    expect(run(a.slice(3).scan(0, plus))).toEqual([]);
  });

  test("scan keeps the order of an operator that does not commute", () => {
    const lines = a.map((x) => ({ slope: x, offset: 1 }));
    const then = (f, g) => ({
      slope: g.slope.mul(f.slope),
      offset: g.slope.mul(f.offset).add(g.offset),
    });
    expect(run(lines.scan({ slope: 1, offset: 0 }, then))).toEqual({
      slope: [1, 2, 6],
      offset: [1, 3, 10],
    });
  });

  test("scatter of scalars, rows and records, on one axis or two", () => {
    expect(run(scatter(a, ints(0, 0, 5), wrap([7, 8, 9])))).toEqual([8, 2, 3]);
    expect(run(scatter(m, ints(1, 1), m, plusRows))).toEqual([
      [1, 2, 3],
      [9, 12, 15],
    ]);
    const points = a.map((x) => new Interval(x, x));
    expect(run(scatter(points, ints(0, 0, 1), points, (p, q) => p.hull(q)))).toEqual({
      low: [1, 2, 3],
      high: [2, 3, 3],
    });
    expect(
      run(
        scatter(
          m,
          array((i) => [i, i.add(1)], 3),
          a,
          plus,
        ),
      ),
    ).toEqual([
      [1, 3, 3],
      [4, 5, 8],
    ]);
  });

  test("class instances keep their class through every construct", () => {
    const points = a.map((x) => new Interval(x, x));
    const start = new Interval(2, 2);
    const made = [
      points.reduce(start, (p, q) => p.hull(q)),
      fold(start, (i, acc) => acc.hull(points.get(i))),
      whileLoop(
        start,
        (p) => p.width.lt(2),
        (p) => new Interval(p.low, p.high.add(1)),
      ),
      where(bool(false), start, new Interval(0, float(2))),
    ];
    for (const each of made) expect(each).toBeInstanceOf(Interval);
    expect(run(made.map((each) => each.width))).toEqual([2, 2, 2, 2]);
  });

  test("records and vectors nest in any order", () => {
    const nested = m.map((row) => ({ cells: row.map((x, j) => [x, { j }]), first: row.get(0) }));
    expect(run(nested)).toEqual({
      cells: [
        [
          [1, 2, 3],
          [4, 5, 6],
        ],
        {
          j: [
            [0, 1, 2],
            [0, 1, 2],
          ],
        },
      ],
      first: [1, 4],
    });
    expect(run(nested.get(1).cells.get(2))).toEqual([6, { j: 2 }]);
  });

  test("field names are only data", () => {
    const keys = ["__proto__", "constructor", 'a"\n*/', "toString"];
    const record = (x) => Object.fromEntries(keys.map((key, at) => [key, x.add(at)]));
    const got = run(fold(a.map(record).get(0), (_, acc) => record(acc.constructor), 2));
    expect(Object.entries(got)).toEqual(keys.map((key, at) => [key, 3 + at]));
    expect(Object.getPrototypeOf(got)).toBe(Object.prototype);
  });

  test("a value that does not depend on an index may outlive its callback", () => {
    let kept = a;
    const doubled = array((i) => {
      kept = a.map((x) => x.mul(2));
      return kept.get(i);
    });
    expect(run([doubled, kept])).toEqual([
      [2, 4, 6],
      [2, 4, 6],
    ]);
  });
});

test("logging a staged value shows its type", () => {
  expect(inspect(a.map((x, i) => ({ x, i })))).toBe("[staged Vec<{ x: Float, i: Int }>]");
});
