import type { Data } from "@ein/examples";

/** Lloyd's method, as plain loops. */
export function kmeans(
  { data: points, shape: [n, d] }: Data,
  k: number,
  steps: number,
): Float64Array {
  const centres = points.slice(0, k * d);
  const totals = new Float64Array(k * d);
  const members = new Int32Array(k);
  for (let step = 0; step < steps; step++) {
    totals.fill(0);
    members.fill(0);
    for (let i = 0; i < n; i++) {
      const point = i * d;
      let nearest = 0;
      let least = Infinity;
      for (let c = 0; c < k; c++) {
        const centre = c * d;
        let distance = 0;
        for (let j = 0; j < d; j++) {
          const gap = points[point + j] - centres[centre + j];
          distance += gap * gap;
        }
        if (distance < least) {
          least = distance;
          nearest = c;
        }
      }
      members[nearest]++;
      for (let j = 0; j < d; j++) totals[nearest * d + j] += points[point + j];
    }
    for (let c = 0; c < k; c++) {
      for (let j = 0; j < d; j++) centres[c * d + j] = totals[c * d + j] / Math.max(members[c], 1);
    }
  }
  return centres;
}
