"use ein";

import { argmin, array, type Mat, scatter, sum, type Vec } from "@ein/syntax";

/** For each point, the position of the nearest centre. */
function nearestCentres(points: Mat, centres: Mat): Vec {
  return array((i) => argmin((c) => sum((d) => (points[i][d] - centres[c][d]) ** 2)));
}

/** The centres of `k` clusters after `steps` rounds of Lloyd's method, from the first `k` points. */
export function kmeans(points: Mat, k: number, steps: number): Mat {
  let centres = array((c) => points[c], k);
  for (let step = 0; step < steps; step++) {
    const nearest = nearestCentres(points, centres);
    const totals = scatter(
      array(() => 0, [k, points[0].length]),
      nearest,
      points,
      (u, v) => array((d) => u[d] + v[d]),
    );
    const members = scatter(
      array(() => 0, k),
      nearest,
      nearest.map(() => 1),
      (m, n) => m + n,
    );
    centres = array((c, d) => totals[c][d] / Math.max(members[c], 1));
  }
  return centres;
}
