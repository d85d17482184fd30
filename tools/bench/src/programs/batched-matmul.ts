import { centred, type Data } from "@ein/examples";
import { array, type Float, type Mat, sum, type Vec } from "@ein/frontend";
import { type Benchmark, benchmark } from "../benchmark.js";
import { addProduct } from "../workloads/matmul.js";

function products(a: Vec<Mat<Float>>, b: Vec<Mat<Float>>): Vec<Mat<Float>> {
  return array((item, i, j) => sum((k) => a.get(item, i, k).mul(b.get(item, k, j))));
}

function loops(
  { data: a, shape: [batch, n, k] }: Data,
  { data: b, shape: [, , m] }: Data,
): Float64Array {
  const out = new Float64Array(batch * n * m);
  for (let item = 0; item < batch; item++) {
    addProduct(
      out.subarray(item * n * m),
      a.subarray(item * n * k),
      b.subarray(item * k * m),
      n,
      k,
      m,
    );
  }
  return out;
}

/** Many products of small matrices. */
export const batchedMatmul: Benchmark = benchmark({
  name: "batched-matmul",
  f: products,
  loops,
  inputs: (batch, n, k, m) => [centred(1, batch, n, k), centred(2, batch, k, m)],
  small: [3, 7, 11, 37],
  full: [500, 48, 48, 48],
  growth: [1, 0, 0, 0],
});
