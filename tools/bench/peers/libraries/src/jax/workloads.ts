/**
 * The workloads in jax-js. An operation consumes its operands, and `.ref` keeps one for later.
 * It has no loop primitive, so JavaScript repeats a `jit` step. Nothing here is faster without `jit`.
 */

import { jit, nn, numpy as np } from "@jax-js/jax";

type A = np.Array;

const F64 = { dtype: np.float64 };

const attention = jit((wh: A, wr: A, wy: A, wt: A, bm: A, w: A, br: A, y: A, h: A, r: A): A => {
  const query = np.matmul(h, wh).add(np.matmul(r.ref, wr)).add(bm);
  const m = np.tanh(np.matmul(y.ref, wy).add(query.slice([], null)));
  const weights = nn.softmax(np.matmul(m, w)).slice([], null);
  return np
    .matmul(weights, y)
    .slice([], 0)
    .add(np.tanh(np.matmul(r, wt).add(br)));
});

const gat = jit((adj: A, vals: A, s: A, t: A, e: A, g: A): A => {
  const z = s
    .slice([], [], null)
    .add(t.slice([], null))
    .add(e)
    .add(g.slice([], null, null));
  const mask = adj.sub(1).mul(1e9).slice([], null);
  const weights = nn.softmax(nn.leakyRelu(z.transpose([0, 3, 1, 2]), 0.01).add(mask));
  return np.matmul(weights, vals.transpose([0, 2, 1, 3])).transpose([0, 2, 1, 3]);
});

const relax = jit((d: A, k: A): A => {
  const via = np
    .take(d.ref, k.ref, 1)
    .slice([], null)
    .add(np.take(d.ref, k, 0));
  return np.minimum(d, via);
});

function shortestPaths(edges: A): A {
  const [n] = edges.shape;
  let d = np.where(np.eye(n).greater(0), 0, edges);
  for (let k = 0; k < n; k++) d = relax(d, index(k));
  return d;
}

const mriQ = jit((k: A, x: A, magnitude: A): A => {
  const angle = np.matmul(x, k.transpose()).mul(2 * Math.PI);
  return np.stack([
    np.matmul(np.cos(angle.ref), magnitude.ref),
    np.matmul(np.sin(angle), magnitude),
  ]);
});

const smooth = jit((a: A, inside: A): A => {
  const [nx, ny, nz] = a.shape;
  const at = (x: number, y: number, z: number): A =>
    a.ref.slice([1 + x, nx - 1 + x], [1 + y, ny - 1 + y], [1 + z, nz - 1 + z]);
  const around = at(-1, 0, 0)
    .add(at(1, 0, 0))
    .add(at(0, -1, 0))
    .add(at(0, 1, 0))
    .add(at(0, 0, -1))
    .add(at(0, 0, 1));
  const interior = around.mul(1 / 36).add(at(0, 0, 0).mul(1 / 6));
  return np.where(inside, np.pad(interior, 1), a);
});

function stencil(grid: A, steps: number): A {
  const inside = np.pad(np.ones(grid.shape.map((size) => size - 2)), 1).greater(0);
  let a = grid;
  for (let step = 0; step < steps; step++) a = smooth(a, inside.ref);
  inside.dispose();
  return a;
}

/** Each element's two neighbours along an axis, where the edges repeat. */
function neighbours(a: A, axis: number): [A, A] {
  const n = a.shape[axis];
  const part = (from: number, to: number): A =>
    axis === 0 ? a.ref.slice([from, to]) : a.ref.slice([], [from, to]);
  return [
    np.concatenate([part(0, 1), part(0, n - 1)], axis),
    np.concatenate([part(1, n), part(n - 1, n)], axis),
  ];
}

const heat = jit((t: A, power: A): A => {
  const [across, down] = [1, 0].map((axis) => np.add(...neighbours(t, axis)).sub(t.ref.mul(2)));
  const flow = power.add(across.mul(0.7)).add(down.mul(0.6)).add(np.subtract(80, t.ref).mul(0.01));
  return t.add(flow.mul(0.1));
});

function hotspot(temperature: A, power: A, steps: number): A {
  let t = temperature;
  for (let step = 0; step < steps; step++) t = heat(t, power.ref);
  power.dispose();
  return t;
}

// It has no scatter, so the totals are a product with a one-hot matrix.
const recentre = jit((centres: A, points: A): A => {
  const [k] = centres.shape;
  const nearest = np.argmin(np.square(points.ref.slice([], null).sub(centres)).sum(2), 1);
  const members = nn.oneHot(nearest, k).astype(np.float64).transpose();
  return np.matmul(members.ref, points).div(np.maximum(members.sum(1), 1).slice([], null));
});

function kmeans(points: A, k: number, steps: number): A {
  let centres = points.ref.slice([0, k]);
  for (let step = 0; step < steps; step++) centres = recentre(centres, points.ref);
  points.dispose();
  return centres;
}

const distances = jit(
  (xs: A, ys: A): A => np.sqrt(np.square(xs.sub(0.5)).add(np.square(ys.sub(0.5)))),
);

const takeNearest = jit((distance: A): [A, A] => {
  const at = np.argmin(distance.ref);
  return [at.ref, np.where(np.arange(distance.size).equal(at), Infinity, distance)];
});

function nearest(xs: A, ys: A, k: number): A {
  let distance = distances(xs, ys);
  const found: A[] = [];
  for (let i = 0; i < k; i++) [found[i], distance] = takeNearest(distance);
  distance.dispose();
  return np.stack(found);
}

const descend = jit((best: A, cost: A, row: A): A => {
  const beside = np.minimum(...neighbours(best, 0));
  return np.take(cost, row, 0).add(np.minimum(best, beside));
});

function pathfinder(cost: A): A {
  const [rows, n] = cost.shape;
  let best = np.zeros([n], F64);
  for (let row = 0; row < rows; row++) best = descend(best, cost.ref, index(row));
  cost.dispose();
  return best;
}

const iterate = jit((x: A, y: A, count: A, cx: A, cy: A): [A, A, A] => {
  const [xx, yy] = [np.square(x.ref), np.square(y.ref)];
  const live = xx.ref.add(yy.ref).lessEqual(4);
  return [
    np.where(live.ref, xx.sub(yy).add(cx), x.ref),
    np.where(live.ref, x.mul(2).mul(y.ref).add(cy), y),
    count.add(live.astype(np.float64)),
  ];
});

function mandelbrot(n: number, steps: number): A {
  const along = np.arange(n).astype(np.float64).mul(2.5).div(n);
  const cx = along.ref.sub(2).slice(null);
  const cy = along.sub(1.25).slice([], null);
  let [x, y, count] = [0, 1, 2].map(() => np.zeros([n, n], F64));
  for (let step = 0; step < steps; step++) [x, y, count] = iterate(x, y, count, cx.ref, cy.ref);
  for (const array of [x, y, cx, cy]) array.dispose();
  return count;
}

const matmul = jit((a: A, b: A): A => np.matmul(a, b));

const pairwiseL1 = jit((a: A, b: A): A => np.abs(a.slice([], null).sub(b)).sum(2));

/** A position as data. As a constant, it would have each step compiled anew. */
function index(at: number): A {
  return np.array(Int32Array.of(at), { shape: [] });
}

/** Each workload, by its name. */
export const WORKLOADS: Readonly<Record<string, (...args: never[]) => A>> = {
  attention,
  gat,
  "shortest-paths": shortestPaths,
  "mri-q": mriQ,
  stencil,
  hotspot,
  kmeans,
  nearest,
  pathfinder,
  mandelbrot,
  matmul,
  "matmul-f32": matmul,
  "pairwise-l1": pairwiseL1,
};
