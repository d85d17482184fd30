import {
  argmin,
  array,
  type Float,
  fold,
  type Int,
  type Mat,
  scatter,
  sum,
  type Vec,
} from "@ein/frontend";

/** For each point, the position of the nearest centre. */
export function nearestCentres(points: Mat<Float>, centres: Mat<Float>): Vec<Int> {
  return array((i) => argmin((c) => sum((d) => points.get(i, d).sub(centres.get(c, d)).pow(2))));
}

/** The centres of `k` clusters after `steps` rounds of Lloyd's method, from the first `k` points. */
export function kmeans(points: Mat<Float>, k: Int, steps: Int): Mat<Float> {
  const step = (centres: Mat<Float>): Mat<Float> => {
    const nearest = nearestCentres(points, centres);
    const totals = scatter(
      array(() => 0, [k, points.size(1)]),
      nearest,
      points,
      (u, v) => array((d) => u.get(d).add(v.get(d))),
    );
    const members = scatter(
      array(() => 0, k),
      nearest,
      nearest.map(() => 1),
      (m, n) => m.add(n),
    );
    return array((c, d) => totals.get(c, d).div(members.get(c).max(1)));
  };
  return fold(
    array((c) => points.get(c), k),
    (_, centres) => step(centres),
    steps,
  );
}
