import {
  array,
  ext,
  fold,
  grad,
  int,
  jit,
  type Mat,
  scatter,
  sum,
  type Tensor,
  t,
  type Vec,
  whileLoop,
  wrap,
} from "@ein/syntax";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<Wanted>(): <Found>(
  value: Found,
  ...proof: Same<Found, Wanted> extends true ? [] : [never]
) => void;
type Numbers<Rank extends number> = Tensor<"f64" | "f32" | "i32", Rank>;

const distance = jit((a: number[][], b: number[][]) => {
  "use ein";
  return array((i, j) => Math.sqrt(sum((k) => (a[i][k] - b[j][k]) ** 2)));
});
exactly<Numbers<2>>()(distance([[1]], { data: Float32Array.of(1), shape: [1, 1] }));
exactly<number[][]>()(distance(distance([[1]], [[2]]), [[2]]).toArray());
// @ts-expect-error: a vector is not a matrix
distance([1], [[2]]);

const mixed = jit(
  (v: Vec, n: number) =>
    ({ pair: [n, v[0] > 0], rows: array((i) => ({ x: v[i], big: v[i] > n })) }) as const,
);
const result = mixed(Int32Array.of(1), int(2));
exactly<[number, boolean]>()(result.pair);
exactly<Numbers<1>>()(result.rows.x);
exactly<Tensor<"bool", 1>>()(result.rows.big);
exactly<[number, Numbers<1>]>()(jit((v: Vec) => [v[0], v])([1]));
exactly<Numbers<1>>()(jit([t.vec(t.int), t.int], (v, n) => v.slice(n))([1], 0));

declare const m: number[][];
exactly<Mat>()(array(() => 0, [2, 2]));
exactly<Vec<boolean>>()(array(() => true, 2));
exactly<number>()(fold(0, (i, acc) => acc + m[i][0]));
exactly<number>()(fold(m, (_, acc) => array((i, j) => acc[j][i]), 2)[0][0]);
exactly<number>()(
  whileLoop(
    { x: 1, done: false },
    ({ done }) => !done,
    ({ x }) => ({ x: x + 1, done: x > 3 }),
  ).x,
);
exactly<Vec>()(scatter([0], [0], [1], (x, y) => x + y));
exactly<number>()(wrap([[1]])[0][0]);
exactly<number>()(ext([t.float, t.float], t.float, Math.hypot)(3, 4));
exactly<Numbers<1>>()(jit(grad((w: Vec, k: number) => sum((i) => w[i] * k)))([1], 2));
// @ts-expect-error: a staged array is readonly
array((i) => i, 2)[0] = 1;
// @ts-expect-error: a sum is of numbers
sum((i) => `${i}`, 2);
