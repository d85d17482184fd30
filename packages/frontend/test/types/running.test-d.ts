import {
  array,
  type Backend,
  type Bool,
  evaluate,
  ext,
  type Float,
  type Float32,
  type Int,
  type Int64,
  int,
  jit,
  type Mat,
  type Tensor,
  t,
  tensor,
  type Vec,
  wrap,
} from "@ein/frontend";
import { typeOf } from "./exact.js";

declare const x: Float;
declare const n: Int;
declare const v: Vec<Float>;
declare const m: Mat<Bool>;
declare const rows: number[][];
declare const view: { data: Float64Array; shape: number[] };
declare const library: Backend<{ handle: number }>;

declare class Complex {
  readonly re: Float;
  readonly im: Float;
  times(other: Complex): Complex;
}
declare const zs: Vec<Complex>;

typeOf(x.eval()).is<number>();
typeOf(n.int64().eval()).is<bigint>();
typeOf(n.gt(0).eval()).is<boolean>();
typeOf(v.eval()).is<Tensor<"f64", 1>>();
typeOf(m.eval().toArray()).is<boolean[][]>();
typeOf(zs.eval()).is<{ re: Tensor<"f64", 1>; im: Tensor<"f64", 1> }>();
typeOf(array((i) => [i, v]).eval()).is<[Tensor<"i32", 1>, Tensor<"f64", 2>]>();
typeOf(evaluate({ x, pair: [n, m] })).is<{ x: number; pair: [number, Tensor<"bool", 2>] }>();
typeOf(evaluate([x, v], { backend: library })).is<[number, { handle: number }]>();

typeOf(wrap(1)).is<Float>();
typeOf(wrap(1n)).is<Int64>();
typeOf(wrap([1, 2])).is<Vec<Float>>();
typeOf(wrap([[true], [false]])).is<Mat<Bool>>();
typeOf(wrap([])).is<Vec<Float>>();
typeOf(
  wrap([
    [1, 2],
    [3, 4],
  ]).get(0, 1),
).is<Float>();
typeOf(wrap(rows)).is<Mat<Float>>();
typeOf(wrap(new Float32Array(1))).is<Vec<Float32>>();
typeOf(wrap(new Uint8ClampedArray(1))).is<Vec<Int>>();
typeOf(wrap(new Uint32Array(1))).is<Vec<Int64>>();
typeOf(wrap([new Int32Array(1)])).is<Mat<Int>>();
typeOf(wrap(m.eval())).is<Mat<Bool>>();
typeOf(wrap(tensor(new Float64Array(4), [2, 2]))).is<Mat<Float>>();
typeOf(wrap({ data: new Int16Array(4), shape: [2, 2] })).is<Mat<Int>>();
typeOf(wrap({ w: rows, k: int(1) })).is<{ w: Mat<Float>; k: Int }>();
typeOf(wrap([1, 2], t.vec(t.int))).is<Vec<Int>>();
typeOf(wrap(view, t.array(t.float, 3))).is<Vec<Mat<Float>>>();
wrap(view).get(0, 1).add(1);

const take = jit((u: Vec<Float>, count: Int) => ({ head: u.slice(0, count), count }));
type Taken = { head: Tensor<"f64", 1>; count: number };
typeOf(take([1, 2], int(1))).is<Taken>();
typeOf(take(new Float64Array(2), n)).is<Taken>();
typeOf(take(v.eval(), int(1))).is<Taken>();
typeOf(take(view, int(1))).is<Taken>();
typeOf(take(v, n)).is<{ head: Vec<Float>; count: Int }>();
typeOf(take.explain([1], int(1))).is<string>();

const next = jit((k: Int) => k.add(1));
typeOf(next(int(1))).is<number>();
typeOf(next(n)).is<Int>();
typeOf(next(int(1).add(n))).is<Int>();

const scale = jit(({ w, by }: { w: Mat<Float>; by: Float }) => [w, by], { backend: library });
typeOf(scale({ w: rows, by: 2 })).is<[{ handle: number }, number]>();

const declared = jit([t.vec({ at: t.int }), [t.float32, t.bool]], (points, [y, flag]) => {
  typeOf(points).is<Vec<{ at: Int }>>();
  return flag.where(y, 0);
});
typeOf(declared({ at: [1, 2] }, [0.5, true])).is<number>();

const host = ext([t.vec(t.int), { y: t.float }], [t.float, t.vec(t.int)], (ids, { y }) => {
  typeOf(ids).is<Tensor<"i32", 1>>();
  return [y, ids];
});
typeOf(host(v.argsort(), { y: 1 })).is<[Float, Vec<Int>]>();
typeOf(v.map(ext([t.float], t.float, Math.cbrt))).is<Vec<Float>>();
