// Small programs and their right values. Most stand for a kind of fault that array libraries and
// compilers have shipped.
import {
  argmax,
  argmin,
  array,
  concat,
  EinTypeError,
  evaluate,
  ext,
  float,
  fold,
  int,
  int64,
  maxOf,
  minOf,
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
import { onEachBackend } from "./backends.js";
import { expectError } from "./errors.js";

const range = (n) => Array.from({ length: n }, (_, i) => i);
const ints = (...values) => wrap(Int32Array.from(values));
const map = (values, f) => array((i) => f(wrap(values).get(i)));
const zip = (u, v, f) => array((i) => f(u.get(i), v.get(i)));
const a = wrap([1, 2, 3]);
class Complex {
  constructor(re, im) {
    this.re = re;
    this.im = im;
  }
  times(z) {
    return new Complex(
      this.re.mul(z.re).sub(this.im.mul(z.im)),
      this.re.mul(z.im).add(this.im.mul(z.re)),
    );
  }
}

/** Each is a program, its value, and the relative tolerance if that is not 1e-12. */
// biome-ignore format: one case to a line
const cases = {
  "triangular mask": [() => array((i, j) => where(i.le(j), 1, 0), [3, 4]), [[1, 1, 1, 1], [0, 1, 1, 1], [0, 0, 1, 1]]],
  "outer product": [() => array((i, j) => wrap([1, 2]).get(i).mul(wrap([-0.5, 0, 0.5]).get(j))), [[-0.5, 0, 0.5], [-1, 0, 1]]],
  "two indices": [() => array((i, j) => i.mul(3).add(j), [2, 3]), [[0, 1, 2], [3, 4, 5]]],
  factorial: [() => fold(int(1), (i, acc) => acc.mul(i.add(1)), 5), 120],
  "factorial in 64 bits": [() => fold(int64(1), (i, acc) => acc.mul(i.add(1).int64()), 20), 2432902008176640000n],
  "power tower": [() => fold(1, (i, acc) => i.add(1).float().pow(acc), 3), 9],
  "fold infers its count": [() => fold(int(0), (i, acc) => acc.add(array((j) => j, 5).get(i))), 10],
  "reduce over records": [
    () => array((i) => ({ value: wrap([3, 6, -1, 5]).get(i), index: i }))
      .reduce({ value: Infinity, index: int(0) }, (x, y) => where(x.value.lt(y.value), x, y)),
    { value: -1, index: 2 },
  ],
  "class instances keep their methods": [
    () => { const z = array((i) => new Complex(a.get(i), float(1))); return array((i) => z.get(i).times(z.get(i))); },
    { re: [0, 3, 8], im: [2, 4, 6] },
  ],
  "a column": [() => wrap([[1, 2], [3, 4]]).get(":", 1), [2, 4]],
  "a diagonal": [() => array((i) => wrap([[1, 2], [3, 4]]).get(i, i)), [1, 4]],
  "reduce by concat": [() => array((i) => array(() => a.get(i), 1)).reduce(array(() => 0, 0), (x, y) => concat(x, y)), [1, 2, 3]],
  "a host function": [() => array((i) => ext([t.float, t.float], t.float, Math.hypot)(a.get(i).mul(3), a.get(i).mul(4))), [5, 10, 15]],
  "a count that depends on the index": [() => array((i) => sum((j) => a.get(j), i.add(1)), 3), [1, 3, 6]],
  "a size taken from data": [() => array((i) => i, sum((i) => ints(1, 0, 2).get(i))), [0, 1, 2]],
  scan: [() => a.scan(10, (x, y) => x.add(y)), [11, 13, 16]],
  histogram: [() => scatter(wrap([0, 0, 0]), ints(2, 0, 2, 7, -1), wrap([1, 2, 3, 4, 5]), (x, y) => x.add(y)), [2, 0, 4]],
  "argsort is stable, NaN last": [() => wrap([2, NaN, 1, 2]).argsort(), [2, 0, 3, 1]],
  "collatz steps": [
    () => array((i) => whileLoop([i.add(1), int(0)], ([n]) => n.gt(1),
      ([n, steps]) => [where(n.mod(2).eq(0), n.floorDiv(2), n.mul(3).add(1)), steps.add(1)])[1], 7),
    [0, 1, 7, 2, 5, 8, 16],
  ],

  "reads clamp": [() => array((i) => a.get(i.sub(1)), 6), [1, 1, 2, 3, 3, 3]],
  "a read from an empty vector": [() => array((i) => wrap(new Float64Array(0)).get(i.add(1)), 2), [0, 0]],
  "an empty axis keeps the others": [() => array((i, j) => wrap(tensor(new Float64Array(0), [0, 3])).get(j, i)), [[], [], []]],
  "a view into a buffer": [() => sum((i) => wrap(Float64Array.of(9, 1, 2, 9).subarray(1, 3)).get(i)), 3],
  "a strided view": [() => wrap({ data: Float64Array.from(range(7)), shape: [2, 3], stride: [1, 2], offset: 1 }), [[1, 3, 5], [2, 4, 6]]],

  "a constant term in a sum": [() => sum((i) => a.get(i).mul(a.get(i)).add(1)), 17],
  "a term free of the inner index": [() => sum((i) => sum((j) => a.get(i).mul(a.get(j)).add(a.get(i)))), 54],
  "division is exact": [() => map([49, 98], (x) => x.div(49)), [1, 2], 0],
  "times zero keeps NaN": [() => map([Infinity, 1], (x) => x.mul(0)), [NaN, 0]],
  "the two zeros stay apart": [() => map([1], (x) => [x.div(0), x.div(-0)]), [[Infinity], [-Infinity]]],
  "tanh saturates": [() => map([800, -800, 1e-20], (x) => x.tanh()), [1, -1, 1e-20]],
  "exp at its limits": [() => map([710, -800, -Infinity, NaN, -720], (x) => x.exp()), [Infinity, 0, 0, NaN, Math.exp(-720)], 1e-9],
  "cos of a large argument": [() => map([1e9, 1e22], (x) => x.cos()), [Math.cos(1e9), Math.cos(1e22)]],
  "powers of negatives and zero": [() => zip(wrap([-2, 2, 0, -8]), wrap([5, 0, 0, 0.5]), (x, y) => x.pow(y)), [-32, 1, 1, NaN]],
  "mod rounds down, rem does not": [() => zip(ints(-7, 7, 7), ints(3, -3, 0), (x, y) => [x.mod(y), x.rem(y)]), [[2, -2, 0], [-1, 1, 0]]],
  "the least Int over minus one": [() => zip(ints(-(2 ** 31)), ints(-1), (x, y) => [x.floorDiv(y), x.mod(y)]), [[-(2 ** 31)], [0]]],
  "to Int saturates": [() => map([1e20, -1e20, NaN, -1.9], (x) => x.int()), [2 ** 31 - 1, -(2 ** 31), 0, -1]],
  "max keeps NaN": [() => maxOf((i) => wrap([1, NaN, 3, 4, 5]).get(i)), NaN],
  "argmin takes the first tie": [() => argmin((i) => wrap([3, 1, 2, 1, 1, 1, 1, 1, 1]).get(i)), 1],
  "min of nothing": [() => minOf((i) => i.float(), 0), Infinity],
  "spare lanes stay out of a sum": [() => sum((i) => wrap([0, 0, 0, 0, 0]).get(i).exp()), 5],
  "a Float32 sum does not drift": [() => sum((i) => wrap(new Float32Array(2e6).fill(0.1)).get(i)), 2e5, 1e-5],
  "init is combined once": [() => array(() => 1, 1e6).reduce(10, (x, y) => x.add(y)), 1e6 + 10],
  "reduce keeps order": [() => array((i) => where(i.lt(777777), i, 0), 1e6).reduce(int(0), (x, y) => where(y.ne(0), y, x)), 777776],
  "a shift does not read its own output": [() => fold(wrap([1, 2, 3, 4]), (_, v) => array((i) => v.get(i.sub(1)), 4), 1), [1, 1, 2, 3]],
  "swapped accumulators": [() => fold([a, wrap([4, 5, 6])], (_, [x, y]) => [y, x], 3), [[4, 5, 6], [1, 2, 3]]],
  "an update leaves the old vector whole": [() => { const v = a.map((x) => x.add(1)); return [v.with(0, 9), v]; }, [[9, 3, 4], [2, 3, 4]]],
  "a result survives a later, larger run": [
    (backend) => { const held = evaluate(a.map((x) => x.add(1)), { backend }); evaluate(array((i) => i.float(), backend.name === "interpreter" ? 1e5 : 3e7), { backend }); return wrap(held); },
    [2, 3, 4],
  ],
  "forty doublings": [() => map([1], (x) => range(40).reduce((y) => y.add(y), x)), [2 ** 40]],
  "a chain of 20,000 operations": [() => map([0], (x) => range(20000).reduce((y) => y.add(1), x)), [20000]],
};

// biome-ignore format: one case to a line
const failures = {
  "no promotion": [() => array((i) => a.get(i).add(i)), EinTypeError, "type-mismatch", "an operand of add must be Float, but is Int"],
  "a fraction beside an Int": [() => array((i) => i.mul(0.5), 3), EinTypeError, "not-an-integer", "must be Int, but is the number 0.5"],
  "sizes disagree": [() => zip(a, wrap([1, 2]), (x, y) => x.add(y)), ShapeError, "size-mismatch", "index i has two sizes: 3 (axis 0 of a wrapped array) and 2"],
  "a length of 1 does not broadcast": [() => zip(a, wrap([5]), (x, y) => x.add(y)), ShapeError, "size-mismatch", "index i has two sizes: 3 (axis 0 of a wrapped array) and 1"],
  "no size to infer": [() => array((i) => i), ShapeError, "unknown-size", "the size of index i cannot be inferred"],
  "jagged": [() => array((i) => array((j) => j, i), 3), ShapeError, "jagged-array", "the size of index j depends on index i of array"],
  "ragged input": [() => wrap([[1, 2], [3]]), ShapeError, "ragged-input", "the input is ragged: [1] has length 1"],
  "argmax of nothing": [() => argmax((i) => wrap(new Float64Array(0)).get(i)), ShapeError, "empty-range", "index i has an empty range"],
};

/** `got`, with each number that is within the tolerance replaced by the one wanted. */
function rounded(got, want, tolerance) {
  if (typeof got === "number") {
    const isClose = Number.isFinite(want) && Math.abs(got - want) <= tolerance * Math.abs(want);
    return isClose ? want : got;
  }
  if (Array.isArray(got)) return got.map((item, at) => rounded(item, want?.[at], tolerance));
  if (typeof got !== "object") return got;
  return Object.fromEntries(
    Object.entries(got).map(([key, field]) => [key, rounded(field, want?.[key], tolerance)]),
  );
}

onEachBackend(({ backend, run }) => {
  test.each(Object.entries(cases))("%s", (_, [build, want, tolerance = 1e-12]) => {
    expect(rounded(run(build(backend)), want, tolerance)).toEqual(want);
  });

  test.each(Object.entries(failures))("%s", (_, [build, type, code, text]) => {
    expectError(() => run(build()), type, code, text);
  });
});
