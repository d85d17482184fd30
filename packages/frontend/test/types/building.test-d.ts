import {
  add,
  all,
  argmin,
  array,
  type Bool,
  concat,
  div,
  type Float,
  type Float32,
  float,
  fold,
  type Int,
  type Int64,
  int,
  int64,
  type Mat,
  max,
  mean,
  minOf,
  type Numeric,
  type Real,
  scatter,
  sub,
  sum,
  type Vec,
  where,
  whileLoop,
} from "@ein/frontend";
import { typeOf } from "./exact.js";

declare const x: Float;
declare const n: Int;
declare const c: Bool;
declare const v: Vec<Float>;
declare const ids: Vec<Int>;
declare const m: Mat<Float32>;

declare class Complex {
  readonly re: Float;
  readonly im: Float;
  constructor(re: Float, im: Float);
  times(other: Complex): Complex;
}
declare const z: Complex;

typeOf(x.add(1).lt(x)).is<Bool>();
typeOf(int(1).add(n).float32()).is<Float32>();
typeOf(int64(1).add(2n)).is<Int64>();
typeOf(sub(1, n)).is<Int>();
typeOf(add(1, x, 2)).is<Float>();
typeOf(max(1, 2)).is<Float>();
typeOf(div(1, m.get(0, 0))).is<Float32>();

typeOf(array((i) => i, 3)).is<Vec<Int>>();
typeOf(array((i, j) => m.get(j, i))).is<Mat<Float32>>();
typeOf(array((i, j, k) => i.eq(j.add(k)), [2, n, undefined])).is<Vec<Mat<Bool>>>();
typeOf(array(() => 0, n)).is<Vec<Float>>();
typeOf(array(() => int(0), [2, 3])).is<Mat<Int>>();
typeOf(array((i) => m.get(i))).is<Mat<Float32>>();
typeOf(array((i) => [i, 1, true])).is<Vec<[Int, Float, Bool]>>();
typeOf(array((i) => ({ at: [i, i], w: 1 }))).is<Vec<{ at: [Int, Int]; w: Float }>>();
typeOf(
  array((i) => new Complex(v.get(i), x))
    .get(0)
    .times(z),
).is<Complex>();

typeOf(m.get(0)).is<Vec<Float32>>();
typeOf(m.get(":", n)).is<Vec<Float32>>();
typeOf(m.get(":", ":")).is<Mat<Float32>>();
typeOf(ids.getOr(n, 0)).is<Int>();
typeOf(m.with([0, n], 1)).is<Mat<Float32>>();
typeOf(v.map((y, i) => ({ y, i }))).is<Vec<{ y: Float; i: Int }>>();
typeOf(v.map((y) => [y, 0])).is<Vec<[Float, Float]>>();
typeOf(ids.reduce(0, (p, q) => p.add(q))).is<Int>();
typeOf(v.map((y, i) => [y, i]).scan([0, 0], ([a, i], [b, j]) => [a.add(b), i.max(j)])).is<
  Vec<[Float, Int]>
>();
typeOf(concat(v, v.slice(1).sort())).is<Vec<Float>>();
typeOf(v.argsort()).is<Vec<Int>>();
typeOf(scatter(v, ids, v, (p, q) => p.add(q))).is<Vec<Float>>();
typeOf(
  scatter(
    m,
    ids.map((i) => [i, i]),
    m.get(0),
    (p, q) => p.add(q),
  ),
).is<Mat<Float32>>();

typeOf(where(c, 1, 0)).is<Float>();
typeOf(where(c, 1, n)).is<Int>();
typeOf(where(c, n, 1)).is<Int>();
typeOf(where(c, int(1), 0)).is<Int>();
typeOf(where(c, int(1), n)).is<Int>();
typeOf(where(c, v, v)).is<Vec<Float>>();
typeOf(where(c, z, z)).is<Complex>();
typeOf(where(c, [n, 0], [1, x])).is<[Int, Float]>();
typeOf(c.where({ a: 0, b: n }, { a: n, b: 0 })).is<{ a: Int; b: Int }>();

typeOf(fold(0, (i, acc) => acc.add(v.get(i)))).is<Float>();
typeOf(fold(int(0), (i, acc) => acc.add(i), 3)).is<Int>();
typeOf(fold([v, int(0)], (i, [w, k]) => [w.with(k, 0), i], n)).is<[Vec<Float>, Int]>();
typeOf(fold({ z, k: 0 }, (_, acc) => ({ z: acc.z.times(z), k: 1 }), 3)).is<{
  z: Complex;
  k: Float;
}>();
typeOf(
  whileLoop(
    [n, int(0)],
    ([k]) => k.gt(1),
    ([k, steps]) => [k.shr(1), steps.add(1)],
  ),
).is<[Int, Int]>();

typeOf(sum((i, j) => m.get(i, j))).is<Float32>();
typeOf(sum(() => 1, 3)).is<Float>();
typeOf(sum(() => int(1), 3)).is<Int>();
typeOf(sum((i) => i.int64(), 3)).is<Int64>();
typeOf(minOf((i) => ({ at: i, y: v.get(i) }))).is<{ at: Int; y: Float }>();
typeOf(mean((i) => v.get(i))).is<Float>();
typeOf(all((i) => v.get(i).gt(0))).is<Bool>();
typeOf(argmin((i) => ids.get(i))).is<Int>();

export function reassigned(): Float {
  let total = float(0);
  total = total.add(x);
  return total;
}

export function product<T extends Numeric<T>>(a: Mat<T>, b: Mat<T>): Mat<T> {
  return array((i, j) => sum((k) => a.get(i, k).mul(b.get(k, j))));
}
typeOf(product(m, m)).is<Mat<Float32>>();

export function normalise<T extends Real<T>>(u: Vec<T>): Vec<T> {
  const length = sum((i) => u.get(i).pow(2)).sqrt();
  return u.map((y) => where(length.gt(0), y.div(length), 0));
}

export function transpose<T extends object>(a: Mat<T>): Mat<T> {
  return array((i, j) => a.get(j, i));
}

export function power<T extends { times(other: T): T }>(base: T, one: T, count: Int): T {
  return fold(one, (_, acc) => acc.times(base), count);
}
