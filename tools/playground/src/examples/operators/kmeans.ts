import { plot, table } from "@ein/playground";
import { argmin, array, jit, type Mat, sum, type Vec } from "@ein/syntax";

// For each point, the nearest centre. No table of distances is stored.
function nearest(points: Mat, centres: Mat): Vec {
  "use ein";
  return array((i) =>
    argmin((c) => sum((d) => (points[i][d] - centres[c][d]) ** 2)),
  );
}

const kmeans = jit((points: Mat, k: number, steps: number) => {
  "use ein";
  const count = (labels: Vec): Vec =>
    array((c) => sum((i) => (labels[i] === c ? 1 : 0)), k);
  let centres = array((c) => points[c], k);
  for (let step = 0; step < steps; step++) {
    const labels = nearest(points, centres);
    const sizes = count(labels);
    centres = array((c, d) => {
      const total = sum((i) => (labels[i] === c ? points[i][d] : 0));
      return total / Math.max(sizes[c], 1);
    });
  }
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

const { centres, labels, sizes } = kmeans(points, 5, 20);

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
