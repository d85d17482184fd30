/** The workloads in TensorFlow.js. The caller's `tidy` frees what they leave behind. */

import * as tf from "@tensorflow/tfjs-core";

type T = tf.Tensor;

/** Repeats a step, and frees each step's temporaries and old state as it goes. */
function repeat(steps: number, start: T[], step: (state: T[], i: number) => T[]): T[] {
  let state = start;
  for (let i = 0; i < steps; i++) {
    const previous = state;
    state = tf.tidy(() => step(previous, i));
    tf.dispose(previous);
  }
  return state;
}

function attention(wh: T, wr: T, wy: T, wt: T, bm: T, w: T, br: T, y: T, h: T, r: T): T {
  const [batch, words, n] = y.shape;
  const query = tf.add(tf.add(tf.matMul(h, wh), tf.matMul(r, wr)), bm);
  // Its fast kernel takes no batches, so the batch joins the rows.
  const keys = tf.reshape(tf.matMul(tf.reshape(y, [-1, n]), wy), y.shape);
  const m = tf.tanh(tf.add(keys, tf.expandDims(query, 1)));
  const scores = tf.reshape(tf.dot(tf.reshape(m, [-1, n]), w), [batch, 1, words]);
  const context = tf.reshape(tf.matMul(tf.softmax(scores), y), [batch, n]);
  return tf.add(context, tf.tanh(tf.add(tf.matMul(r, wt), br)));
}

function gat(adj: T, vals: T, s: T, t: T, e: T, g: T): T {
  const own = tf.expandDims(tf.add(s, tf.expandDims(g, 1)), 2);
  const z = tf.transpose(tf.add(tf.add(e, own), tf.expandDims(t, 1)), [0, 3, 1, 2]);
  const mask = tf.expandDims(tf.mul(tf.sub(adj, 1), 1e9), 1);
  const weights = tf.softmax(tf.add(tf.leakyRelu(z, 0.01), mask));
  return tf.transpose(tf.matMul(weights, tf.transpose(vals, [0, 2, 1, 3])), [0, 2, 1, 3]);
}

function shortestPaths(edges: T): T {
  const [n] = edges.shape;
  return repeat(n, [tf.mul(edges, tf.sub(1, tf.eye(n)))], ([d], k) => [
    tf.minimum(d, tf.add(tf.slice(d, [0, k], [n, 1]), tf.slice(d, [k, 0], [1, n]))),
  ])[0];
}

function mriQ(k: T, x: T, magnitude: T): T {
  const angle = tf.mul(tf.matMul(x, tf.transpose(k)), 2 * Math.PI);
  return tf.stack([tf.dot(tf.cos(angle), magnitude), tf.dot(tf.sin(angle), magnitude)]);
}

function stencil(grid: T, steps: number): T {
  const size = grid.shape.map((length) => length - 2);
  const border = size.map((): [number, number] => [1, 1]);
  const faces = tf.mul(grid, tf.sub(1, tf.pad(tf.ones(size), border)));
  return repeat(steps, [grid], ([a]) => {
    const at = (...begin: number[]): T => tf.slice(a, begin, size);
    const around = tf.addN([
      at(0, 1, 1),
      at(2, 1, 1),
      at(1, 0, 1),
      at(1, 2, 1),
      at(1, 1, 0),
      at(1, 1, 2),
    ]);
    const interior = tf.add(tf.mul(around, 1 / 36), tf.mul(at(1, 1, 1), 1 / 6));
    return [tf.add(faces, tf.pad(interior, border))];
  })[0];
}

function hotspot(temperature: T, power: T, steps: number): T {
  return repeat(steps, [temperature], ([t]) => {
    const twice = tf.mul(t, 2);
    const padded = tf.mirrorPad(
      t,
      [
        [1, 1],
        [1, 1],
      ],
      "symmetric",
    );
    const at = (...begin: number[]): T => tf.slice(padded, begin, t.shape);
    const across = tf.sub(tf.add(at(1, 2), at(1, 0)), twice);
    const down = tf.sub(tf.add(at(2, 1), at(0, 1)), twice);
    const flow = tf.addN([
      power,
      tf.mul(across, 0.7),
      tf.mul(down, 0.6),
      tf.mul(tf.sub(80, t), 0.01),
    ]);
    return [tf.add(t, tf.mul(flow, 0.1))];
  })[0];
}

function kmeans(points: T, k: number, steps: number): T {
  const [n, d] = points.shape;
  return repeat(steps, [tf.slice(points, 0, k)], ([centres]) => {
    const gaps = tf.sub(tf.expandDims(points, 1), centres);
    const nearest = tf.reshape(tf.argMin(tf.sum(tf.square(gaps), 2), 1), [n, 1]);
    const members = tf.scatterND(nearest, tf.ones([n, 1]), [k, 1]);
    return [tf.div(tf.scatterND(nearest, points, [k, d]), tf.maximum(members, 1))];
  })[0];
}

function nearest(xs: T, ys: T, k: number): T {
  const start = tf.sqrt(tf.add(tf.square(tf.sub(xs, 0.5)), tf.square(tf.sub(ys, 0.5))));
  return repeat(k, [start, tf.zeros([0], "int32")], ([distance, found]) => {
    const at = tf.reshape(tf.argMin(distance), [1]);
    return [
      tf.tensorScatterUpdate(distance, tf.reshape(at, [1, 1]), [Infinity]),
      tf.concat([found, at]),
    ];
  })[1];
}

function pathfinder(cost: T): T {
  const [rows, n] = cost.shape;
  return repeat(rows, [tf.zeros([n])], ([best], i) => {
    // With `slice`, taking a row is many times slower.
    const row = tf.reshape(tf.gather(cost, [i]), [n]);
    const padded = tf.concat([tf.slice(best, 0, 1), best, tf.slice(best, n - 1, 1)]);
    const beside = tf.minimum(tf.slice(padded, 0, n), tf.slice(padded, 2, n));
    return [tf.add(row, tf.minimum(best, beside))];
  })[0];
}

function mandelbrot(n: number, steps: number): T {
  const along = tf.div(tf.mul(tf.range(0, n), 2.5), n);
  const cx = tf.reshape(tf.sub(along, 2), [1, n]);
  const cy = tf.reshape(tf.sub(along, 1.25), [n, 1]);
  const start = [0, 1, 2].map(() => tf.zeros([n, n]));
  return repeat(steps, start, ([x, y, count]) => {
    const [xx, yy] = [tf.square(x), tf.square(y)];
    const live = tf.lessEqual(tf.add(xx, yy), 4);
    return [
      tf.where(live, tf.add(tf.sub(xx, yy), cx), x),
      tf.where(live, tf.add(tf.mul(tf.mul(x, 2), y), cy), y),
      tf.add(count, tf.cast(live, "float32")),
    ];
  })[2];
}

function pairwiseL1(a: T, b: T): T {
  return tf.sum(tf.abs(tf.sub(tf.expandDims(a, 1), b)), 2);
}

/** Each workload, by its name. */
export const WORKLOADS: Readonly<Record<string, (...args: never[]) => T>> = {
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
  matmul: tf.matMul,
  "matmul-f32": tf.matMul,
  "pairwise-l1": pairwiseL1,
};
