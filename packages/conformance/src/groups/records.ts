import {
  array,
  bool,
  concat,
  type Float,
  float,
  fold,
  int,
  scatter,
  sum,
  where,
  whileLoop,
  wrap,
} from "@ein/frontend";
import { testCases } from "../harness/cases.js";
import type { Suite } from "../harness/suite.js";
import { a, ints, m } from "./data.js";

class Interval {
  constructor(
    readonly low: Float,
    readonly high: Float,
  ) {}

  width(): Float {
    return this.high.sub(this.low);
  }

  hull(other: Interval): Interval {
    return new Interval(this.low.min(other.low), this.high.max(other.high));
  }
}

/** Tuples, objects and class instances, through every construct. */
export function testRecords(suite: Suite): void {
  const points = a.map((x) => new Interval(x, x));
  const start = new Interval(float(2), float(2));
  const nested = m.map((row) => ({ cells: row.map((x, j) => [x, { j }]), first: row.get(0) }));
  // biome-ignore format: one case to a line
  testCases(suite, {
    "reduce over records": [
      () => array((i) => ({ value: wrap([3, 6, -1, 5]).get(i), index: i }))
        .reduce({ value: Infinity, index: int(0) }, (x, y) => where(x.value.lt(y.value), x, y)),
      { value: -1, index: 2 },
    ],
    "a record is reduced field by field": [() => sum((i) => ({ x: a.get(i), pair: [i, 1] })), { x: 6, pair: [3, 3] }],
    "concat joins records": [() => concat(a.map((x, i) => ({ x, i })), array((i) => ({ i, x: 9 }), 1)), { x: [1, 2, 3, 9], i: [0, 1, 2, 0] }],
    "with replaces records": [() => a.map((x, i) => [x, i]).with(1, [0, 7]), [[1, 0, 3], [0, 7, 2]]],
    "scan keeps the order of an operator that does not commute": [
      () => a.map((x) => ({ slope: x, offset: 1 })).scan({ slope: 1, offset: 0 },
        (f, g) => ({ slope: g.slope.mul(f.slope), offset: g.slope.mul(f.offset).add(g.offset) })),
      { slope: [1, 2, 6], offset: [1, 3, 10] },
    ],
    "scatter of records": [() => scatter(points, ints(0, 0, 1), points, (p, q) => p.hull(q)), { low: [1, 2, 3], high: [2, 3, 3] }],
    "class instances keep their methods": [() => array((i) => points.get(i).hull(start)), { low: [1, 2, 2], high: [2, 2, 3] }],
    "class instances keep their class through every construct": [
      () => [
        points.reduce(start, (p, q) => p.hull(q)),
        fold(start, (i, acc) => acc.hull(points.get(i))),
        whileLoop(start, (p) => p.width().lt(2), (p) => new Interval(p.low, p.high.add(1))),
        where(bool(false), start, new Interval(float(0), float(2))),
      ].map((each) => each.width()),
      [2, 2, 2, 2],
    ],
    "records and vectors nest in any order": [
      () => [nested, nested.get(1).cells.get(2)],
      [{ cells: [[[1, 2, 3], [4, 5, 6]], { j: [[0, 1, 2], [0, 1, 2]] }], first: [1, 4] }, [6, { j: 2 }]],
    ],
  });
}
