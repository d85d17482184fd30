import {
  array,
  concat,
  type Float,
  type Float32,
  float,
  fold,
  grad,
  int,
  type Mat,
  maxOf,
  mean,
  prod,
  scatter,
  stopGradient,
  sum,
  type Vec,
  valueAndGrad,
  where,
  whileLoop,
  wrap,
} from "@ein/frontend";
import { testCases } from "../harness/cases.js";
import type { Suite } from "../harness/suite.js";
import { ints } from "./data.js";

const atScalar = (x: number, f: (x: Float) => Float): Float => grad(f)(float(x));
const at = (x: number[], f: (x: Vec<Float>) => Float): Vec<Float> => grad(f)(wrap(x));

/** The sum of a vector's elements, with the weights 1, 10, 100 and so on. */
const weigh = (v: Vec<Float>): Float =>
  sum((i) => v.get(i).mul(wrap([1, 10, 100, 1000, 10_000]).getOr(i, 0)));

const product = (a: Mat<Float>, b: Mat<Float>): Float =>
  sum((i, j, k) => a.get(i, k).mul(b.get(k, j)).mul(j.add(1).float()));

/** The derivative of each construct. */
export function testGradients(suite: Suite): void {
  // biome-ignore format: one case to a line
  testCases(suite, {
    "the gradient of a dot product": [() => at([1, 2], (x) => sum((i) => x.get(i).mul(wrap([3, 4]).get(i)))), [3, 4]],
    "the unselected branch": [() => atScalar(-1, (x) => where(x.gt(0), x.sqrt(), 0)), 0],
    "an unselected element of another array": [() => at([-1, 4], (x) => { const roots = x.map((v) => v.sqrt()); return sum((i) => where(x.get(i).gt(0), roots.get(i), 0)); }), [0, 0.25]],
    "missing data under a where": [() => atScalar(2, (w) => sum((i) => { const y = wrap([3, NaN]).get(i); return where(y.isNaN(), 0, y.mul(w)); })), 3],
    "a product with a zero": [() => at([3, 0, 5], (x) => prod((i) => x.get(i))), [0, 15, 0]],
    "a square at zero": [() => atScalar(0, (x) => x.pow(2)), 0],
    "shifted reads": [() => at([0, 1, 3], (x) => sum((i) => x.get(i.add(1)).sub(x.get(i)).pow(2), 2)), [-2, -2, 4]],
    "clamped reads": [() => at([1, 1], (x) => sum((i) => x.get(i.sub(1)), 5)), [2, 3]],
    "a shift that wraps an Int": [() => at([0, 0, 0], (x) => weigh(array((i) => x.get(i.add(ints(2 ** 31 - 2).get(0))), 4))), [1100, 0, 11]],
    "repeated gathers add up": [() => at([0, 0, 0], (x) => weigh(ints(2, 0, 2, 9).map((i) => x.get(i)))), [10, 0, 1101]],
    "the gradient of a maximum": [() => at([1, 5, 2, 5], (x) => maxOf((i) => x.get(i))), [0, 1, 0, 0]],
    "the gradient of a mean": [() => at([1, 2], (x) => mean((i) => x.get(i))), [0.5, 0.5]],
    "a triangular sum": [() => at([0, 0, 0], (x) => weigh(array((i) => sum((j) => x.get(j), i.add(1)), 3))), [111, 110, 100]],
    "through a fold": [() => atScalar(2, (x) => fold(1, (_, acc) => acc.mul(x), 5)), 80],
    "through a fold over arrays": [() => at([1, 2], (x) => weigh(fold(x, (_, v) => array((i) => v.get(i).mul(v.get(i.add(1)))), 2))), [8, 332]],
    "through a whileLoop": [() => array((i) => grad((x: Float) => whileLoop(x, (y) => y.lt(20), (y) => y.mul(x)))(wrap([2, 5, 30]).get(i))), [80, 10, 1]],
    "through a custom reduce": [() => at([2, 3], (x) => x.reduce(0, (a, b) => a.add(b).add(a.mul(b)))), [4, 3]],
    "through a scan": [() => at([2, 3, 4], (x) => weigh(x.scan(1, (a, b) => a.mul(b)))), [1231, 820, 600]],
    "through a scatter that adds": [() => at([0, 0, 0], (x) => weigh(scatter(wrap([0, 0]), ints(1, 7, 1), x, (a, b) => a.add(b)))), [10, 0, 10]],
    "through a scatter that overwrites": [() => at([0, 0, 0], (x) => weigh(scatter(wrap([0, 0]), ints(1, 0, 1), x))), [0, 1, 10]],
    "through with": [() => at([1, 2, 3], (x) => weigh(x.with(0, x.get(2)))), [0, 10, 101]],
    "through concat": [() => at([1, 2], (x) => weigh(concat(x, wrap([0]), x))), [1001, 10_010]],
    "through an accumulator that grows": [() => atScalar(3, (x) => weigh(fold(array(() => x, 1), (_, v) => concat(v.map((y) => y.mul(x)), wrap([1])), 2))), 37],
    "through sort": [() => at([3, 1, 2], (x) => weigh(x.sort())), [100, 1, 10]],
    "second derivative": [() => atScalar(2, grad((x: Float) => x.mul(x).mul(x))), 12],
    "a second derivative where the first is zero": [() => atScalar(0, grad((x: Float) => x.sin().pow(2))), 2],
    "a second derivative through the unselected branch": [() => [atScalar(1000, grad((x: Float) => where(x.gt(30), x, x.exp().log1p()))), atScalar(-1, grad((x: Float) => where(x.gt(0), x.sqrt().mul(x), x.mul(x))))], [0, 2]],
    "a strided window": [() => at([0, 0, 0, 0, 0], (x) => weigh(array((i) => sum((k) => x.get(i.mul(2).add(k)), 3), 2))), [1, 1, 11, 10, 10]],
    "a captured value is a constant": [() => atScalar(3, (x) => x.mul(grad((y: Float) => x.add(y))(x))), 1],
    "stopGradient": [() => at([2, 3], (x) => weigh(array((i) => x.get(i).mul(stopGradient(x).get(i))))), [2, 30]],
    "inside a comprehension": [() => array((i) => grad((x: Float) => x.mul(x))(i.float()), 3), [0, 2, 4]],
    "a record of parameters": [() => grad(({ w, b }: { w: Float; b: Float }) => w.mul(3).add(b).pow(2))({ w: wrap(1), b: wrap(1) }), { w: 24, b: 8 }],
    "both operands of a matrix product": [() => valueAndGrad(product, { argnums: [0, 1] })(wrap([[1, 2]]), wrap([[3, 4], [5, 6]])), [45, [[[11, 17]], [[1, 2], [2, 4]]]]],
    "a Float32 gradient": [() => grad((x: Vec<Float32>) => sum((i) => x.get(i).mul(x.get(i))))(wrap(Float32Array.of(1.5, 2))), [3, 4]],
    "an argument that is not used": [() => grad((_: Vec<Float>, y: Float) => y.mul(int(2).float()))(wrap([1, 2]), float(1)), [0, 0]],
  });
}
