"use ein";

import * as methods from "@ein/frontend";
import {
  all,
  any,
  argmax,
  argsort,
  array,
  concat,
  evaluate,
  fold,
  grad,
  jit,
  maxOf,
  mean,
  min,
  prod,
  reduce,
  scan,
  scatter,
  sort,
  stopGradient,
  sub,
  sum,
  Tensor,
  t,
  valueAndGrad,
  where,
  whileLoop,
  wrap,
} from "@ein/syntax";
import { describe, expect, test } from "vitest";
import { plain } from "./harness.js";

const run = (f, ...args) => plain(jit(f)(...args));

test("jit takes the usual inputs and gives Tensors", () => {
  const distance = jit((a, b) => array((i, j) => Math.sqrt(sum((k) => (a[i][k] - b[j][k]) ** 2))));
  const result = distance(
    [
      [0, 0],
      [6, 8],
    ],
    { data: Int32Array.of(3, 4), shape: [1, 2] },
  );
  expect(result).toBeInstanceOf(Tensor);
  expect(result.toArray()).toEqual([[5], [5]]);
});

test("jit takes declared types, and its functions compose", () => {
  const first = jit([t.vec(t.float), t.int], (v, n) => v.slice(0, n));
  expect(first([1, 2, 3], 2).toArray()).toEqual([1, 2]);
  expect(run((a) => first(a, a.length - 2)[0] + 1, [5, 6, 7])).toBe(6);
});

test("sizes come from reads of inputs and of captured arrays", () => {
  const [weights, typed] = [[1, 2, 3], Float32Array.of(0.5, 0.25)];
  const f = (x) => [sum((k) => weights[k] * x), array((i) => typed[i]), array((i) => [x, 1][i])];
  expect(run(f, 2)).toEqual([12, [0.5, 0.25], [2, 1]]);
});

test("an array literal is a tuple, and any other JavaScript array a vector", () => {
  const table = [1, 2];
  const f = (x) => {
    const pushed = [];
    for (const w of table) pushed.push([w, x]);
    return [table, table.map((w) => w * x), pushed, [x, 1], x > 0 ? [1, 2] : [1, 2]];
  };
  const [captured, mapped, pushed, ...literals] = jit(f)(3);
  const tensors = [captured, mapped, ...pushed].map((tensor) => tensor.toArray());
  expect(tensors).toEqual([
    [1, 2],
    [3, 6],
    [1, 2],
    [3, 3],
  ]);
  expect(literals).toEqual([
    [3, 1],
    [1, 2],
  ]);
});

test("a read before ?? gives way to other reads in sizing its index", () => {
  expect(run((a, b) => array((i) => a[i] + (b[i] ?? 10)), [1, 2, 3], [1])).toEqual([2, 12, 13]);
  expect(
    run(
      (m) => array((i) => m[i - 1]?.[i] ?? 0, 3),
      [
        [1, 2],
        [3, 4],
      ],
    ),
  ).toEqual([0, 2, 0]);
});

test("reductions take numbers, booleans and records", () => {
  const f = (a) => [
    prod((i) => a[i] + i),
    mean((i) => i, 4),
    maxOf((i) => a[i]),
    argmax((i) => -a[i]),
    all((i) => a[i]),
    any((i) => a[i] % 2),
    sum((i) => ({ n: a[i] > 1, s: a[i] })),
  ];
  expect(run(f, [2, 0, 4])).toEqual([12, 1.5, 4, 1, false, false, { n: 2, s: 6 }]);
});

test("the state of fold, whileLoop, reduce, scan and scatter widens as it must", () => {
  const f = (a) => [
    fold({ n: 0, y: 1 }, (i, { n, y }) => ({ n: n + a[i], y: y / 2 })),
    whileLoop(
      a[0],
      (x) => x > 1,
      (x) => x / 4,
    ),
    reduce(a, 0, (x, y) => x + y),
    scan(a, 0.5, Math.max),
    scatter(a, [1, 1, -0.5, NaN], [0.5, 0.25, 1, 1], (x, y) => x + y),
  ];
  expect(run(f, Int32Array.of(2, 2147483647))).toEqual([
    { n: 2147483649, y: 0.25 },
    0.5,
    2147483649,
    [2, 2147483647],
    [2, 2147483647.75],
  ]);
});

test("vectors join, sort and scatter over two axes", () => {
  const f = (a) => [
    concat(
      a,
      array((i) => i, 2),
    ),
    sort(a),
    argsort(a),
    scatter(
      array(() => 0, [2, 2]),
      array((i) => [i, 1 - i], 2),
      a,
    ),
    where(a[0] > 9, sub(1, a[0]), min(a[1], 0)),
  ];
  expect(run(f, [10, 2.5])).toEqual([
    [10, 2.5, 0, 1],
    [2.5, 10],
    [1, 0],
    [
      [0, 10],
      [2.5, 0],
    ],
    -9,
  ]);
});

describe("outside a program", () => {
  class Point {
    constructor(x) {
      this.x = x;
    }
    twice() {
      return this.x * 2;
    }
  }

  test("a helper gives plain values", () => {
    const dot = (u, v) => sum((k) => u[k] * v[k]);
    expect(dot([1, 2], [3, 4])).toBe(11);
    expect(array((i, j) => i / 2 + j, [2, 2])).toEqual([
      [0, 1],
      [0.5, 1.5],
    ]);
    expect(array((i) => new Point(i), 3).map((p) => p.twice())).toEqual([0, 2, 4]);
  });

  test("evaluate gives Tensors", () => {
    const a = wrap([1, 2]);
    const { doubled, total } = evaluate({ doubled: array((i) => a[i] * 2), total: a[0] + a[5] });
    expect([doubled.shape, doubled.toArray(), total]).toEqual([[2], [2, 4], 3]);
  });
});

test("the two forms call each other", () => {
  const withMethods = (v) => methods.sum((i) => v.get(i).mul(2));
  const withOperators = (x, i) => (x > 1 ? x / 2 : i + 0.5);
  expect(run((a) => withMethods(a) + 1, [1, 2])).toBe(7);
  expect(plain(methods.jit((a) => a.map(withOperators))([1, 4]))).toEqual([0.5, 2]);
});

describe("gradients", () => {
  const huber = (x) => {
    if (Math.abs(x) > 1) return Math.abs(x) - 0.5;
    return x ** 2 / 2;
  };
  const loss = (w, scale) => sum((i) => huber(w[i]) * (i + 1)) * scale;

  test("pass through branches, and are by any argument", () => {
    expect(run(grad(loss), [0.5, -3], 2)).toEqual([1, -4]);
    expect(run(valueAndGrad(loss, { argnums: [1] }), [0.5, -3], 2)).toEqual([10.25, [5.125]]);
  });

  test("pass through counted loops", () => {
    const power = (x, n) => {
      let y = 1;
      for (let k = 0; k < n; k++) y *= x;
      return y;
    };
    expect(run(grad(power), 2, 5)).toBe(80);
  });

  test("are by numbers that happen to be whole, and stop where they are told", () => {
    const slope = grad((x) => x * x * stopGradient(x));
    expect(run(() => array((i) => slope(i), 3))).toEqual([0, 2, 8]);
    expect(run(grad(loss), Int32Array.of(2, 0), 1)).toEqual([1, 0]);
  });

  test("are plain outside a program", () => {
    expect(grad(loss)([0.5, -3], 2)).toEqual([1, -4]);
  });
});
