/** Gathers and scatters, each of which is the gradient of the other. */
import type { T, Tf } from "./module.js";
import { isRecording, withGradient } from "./tape.js";

const lengthOf = (shape: readonly number[]): number => shape.reduce((all, size) => all * size, 1);

/** Indices as a column. Those for a gradient are read now, as they are disposed of before it runs. */
function saved(tf: Tf, indices: T): () => T {
  const data = isRecording(tf) ? indices.dataSync() : [];
  return () => tf.tensor(data, [data.length, 1], "int32");
}

export function take(tf: Tf, x: T, axis: number, indices: T): T {
  const { shape } = x;
  const flat = tf.reshape(indices, [indices.size]);
  const column = saved(tf, flat);
  const [before, after] = [lengthOf(shape.slice(0, axis)), lengthOf(shape.slice(axis + 1))];
  const backward = (dy: T): T[] => {
    const rows = tf.transpose(tf.reshape(dy, [before, -1, after]), [1, 0, 2]);
    const sums = tf.scatterND(column(), rows, [shape[axis], before, after]);
    return [tf.reshape(tf.transpose(sums, [1, 0, 2]), shape)];
  };
  const taken = withGradient(tf, [x], () => tf.gather(x, flat, axis), backward);
  return tf.reshape(taken, shape.toSpliced(axis, 1, ...indices.shape));
}

function replaceRows(tf: Tf, x: T, picks: T, values: T): T {
  // The cpu device writes to its operand.
  const own =
    tf.getBackend() === "cpu"
      ? tf.tile(
          x,
          x.shape.map(() => 1),
        )
      : x;
  return tf.tensorScatterUpdate(own, picks, values);
}

export function scatter(tf: Tf, f: "add" | "set", x: T, indices: T, values: T): T {
  const picks = tf.reshape(indices, [indices.size, 1]);
  const column = saved(tf, picks);
  const forward = (): T =>
    f === "add"
      ? tf.reshape(
          tf.add(tf.reshape(x, [-1]), tf.reshape(tf.scatterND(picks, values, x.shape), [-1])),
          x.shape,
        )
      : replaceRows(tf, x, picks, values);
  return withGradient(tf, [x, values], forward, (dy) => {
    const taken = tf.gather(dy, tf.reshape(column(), [-1]));
    return [f === "add" ? dy : replaceRows(tf, dy, column(), tf.zerosLike(taken)), taken];
  });
}

/** `topk` is stable and descending, so the keys are turned round, and NaNs moved in a second pass. */
export function argsort(tf: Tf, x: T): T {
  const size = x.shape[x.rank - 1];
  const rows = tf.reshape(x, [-1, size]);
  const order = (keys: T): T => tf.topk(keys, size).indices;
  if (x.dtype === "int32")
    return tf.reshape(order(tf.sub(tf.fill([], -1, "int32"), rows)), x.shape);
  // Some devices compare by subtracting, so infinities are sorted with the NaNs.
  const isPlain = tf.isFinite(rows);
  const first = order(tf.where(isPlain, tf.neg(rows), tf.zerosLike(rows)));
  const flag = (condition: T): T => tf.cast(condition, "float32");
  const ends = tf.sub(flag(tf.equal(rows, -Infinity)), flag(tf.equal(rows, Infinity)));
  const classes = tf.sub(ends, tf.mul(flag(tf.isNaN(rows)), 2));
  // On wasm, `gather` is wrong with batch axes.
  const starts = tf.reshape(tf.range(0, x.size, size, "int32"), [-1, 1]);
  const within = (values: T, picks: T): T =>
    tf.gather(tf.reshape(values, [-1]), tf.add(picks, starts));
  return tf.reshape(within(first, order(within(classes, first))), x.shape);
}
