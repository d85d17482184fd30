import { argmin, array, type Float, fold, type Int, int, type Vec } from "@ein/frontend";

/** The positions of the `k` points nearest to (0.5, 0.5), nearest first. */
export function nearest(xs: Vec<Float>, ys: Vec<Float>, k: Int): Vec<Int> {
  const distance = array((i) => xs.get(i).sub(0.5).pow(2).add(ys.get(i).sub(0.5).pow(2)).sqrt());
  const { found } = fold(
    { distance, found: array(() => int(0), k) },
    (i, { distance, found }) => {
      const at = argmin((j) => distance.get(j));
      return { distance: distance.with(at, Infinity), found: found.with(i, at) };
    },
    k,
  );
  return found;
}
