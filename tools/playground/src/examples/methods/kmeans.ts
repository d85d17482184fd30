import type { Float, Int, Mat, Vec } from "@ein/frontend";
import { argmin, array, fold, int, jit, sum, where } from "@ein/frontend";
import { plot, table } from "@ein/playground";

// For each point, the nearest centre. No table of distances is stored.
function nearest(points: Mat<Float>, centres: Mat<Float>): Vec<Int> {
  return array((i) =>
    argmin((c) => sum((d) => points.get(i, d).sub(centres.get(c, d)).pow(2))),
  );
}

const kmeans = jit((points: Mat<Float>, k: Int, steps: Int) => {
  const count = (labels: Vec<Int>): Vec<Float> =>
    array((c) => sum((i) => labels.get(i).eq(c).float()), k);
  const step = (centres: Mat<Float>): Mat<Float> => {
    const labels = nearest(points, centres);
    const sizes = count(labels);
    return array((c, d) => {
      const total = sum((i) => where(labels.get(i).eq(c), points.get(i, d), 0));
      return total.div(sizes.get(c).max(1));
    });
  };
  const first = array((c) => points.get(c), k);
  const centres = fold(first, (_, current) => step(current), steps);
  const labels = nearest(points, centres);
  return { centres, labels, sizes: count(labels) };
});

// Five clouds of points, the same at every run.
let seed = 1;
function random(): number {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}
const noise = (): number => random() + random() + random() - 1.5;
const points = Array.from({ length: 50_000 }, (_, i) => {
  const angle = 0.3 + 1.26 * (i < 5 ? i : Math.floor(5 * random()));
  return [3 * Math.cos(angle) + 1.5 * noise(), 2 * Math.sin(angle) + noise()];
});

const { centres, labels, sizes } = kmeans(points, int(5), int(20));

const [x, y] = [0, 1].map((d) => points.map((point) => point[d]));
const [cx, cy] = [0, 1].map((d) => centres.toArray().map((c) => c[d]));
plot(
  [
    { x, y, mark: "dots", groups: labels },
    { x: cx, y: cy, mark: "rings", label: "centres" },
  ],
  "Clusters",
);
table({ x: cx, y: cy, points: sizes }, "Centres");
