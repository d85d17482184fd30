/** Gathers and scatters, each of which is the gradient of the other. */
import { lengthOf, type Tf, type TfTensor } from "./module.js";
import { isRecording, withGradient } from "./tape.js";

/** Indices for a gradient. They are read now, as they are disposed of before it runs. */
function saved(tf: Tf, indices: TfTensor): () => TfTensor {
  const data = isRecording(tf) ? indices.dataSync() : [];
  return () => tf.tensor(data, [data.length], "int32");
}

const columnOf = (tf: Tf, indices: TfTensor): TfTensor => tf.reshape(indices, [indices.size, 1]);

/** A gather, in which the axes of `indices` take the place of `axis`. */
export function take(tf: Tf, x: TfTensor, axis: number, indices: TfTensor): TfTensor {
  const { shape } = x;
  const flat = tf.reshape(indices, [indices.size]);
  const picks = saved(tf, flat);
  const [before, after] = [lengthOf(shape.slice(0, axis)), lengthOf(shape.slice(axis + 1))];
  const backward = (dy: TfTensor): TfTensor[] => {
    const rows = tf.transpose(tf.reshape(dy, [before, -1, after]), [1, 0, 2]);
    const sums = sumRows(tf, picks(), rows, [shape[axis], before, after]);
    return [tf.reshape(tf.transpose(sums, [1, 0, 2]), shape)];
  };
  const taken = withGradient(tf, [x], () => tf.gather(x, flat, axis), backward);
  return tf.reshape(taken, shape.toSpliced(axis, 1, ...indices.shape));
}

/** Zeros, with each `rows[k]` added at `indices[k]`. */
function sumRows(tf: Tf, indices: TfTensor, rows: TfTensor, shape: number[]): TfTensor {
  const picks = saved(tf, indices);
  const forward = (): TfTensor => tf.scatterND(columnOf(tf, indices), rows, shape);
  return withGradient(tf, [rows], forward, (dy) => [take(tf, dy, 0, picks())]);
}

/** `x` with each `values[k]` added to `x[indices[k]]`. */
export function scatterAdd(tf: Tf, x: TfTensor, indices: TfTensor, values: TfTensor): TfTensor {
  const sums = sumRows(tf, indices, values, x.shape);
  return tf.reshape(tf.add(tf.reshape(x, [-1]), tf.reshape(sums, [-1])), x.shape);
}

/** `x` with each `values[k]` in place of `x[indices[k]]`. The indices differ. */
export function scatterSet(tf: Tf, x: TfTensor, indices: TfTensor, values: TfTensor): TfTensor {
  const picks = saved(tf, indices);
  const forward = (): TfTensor => {
    const once = x.shape.map(() => 1);
    // The cpu device writes to its operand.
    const own = tf.getBackend() === "cpu" ? tf.tile(x, once) : x;
    return tf.tensorScatterUpdate(own, columnOf(tf, indices), values);
  };
  return withGradient(tf, [x, values], forward, (dy) => {
    const taken = take(tf, dy, 0, picks());
    return [scatterSet(tf, dy, picks(), tf.fill(taken.shape, 0, "float32")), taken];
  });
}

/** `topk` is stable and descending, so the keys are turned round, and NaNs moved in a second pass. */
export function argsort(tf: Tf, x: TfTensor): TfTensor {
  const size = x.shape[x.rank - 1];
  const rows = tf.reshape(x, [-1, size]);
  const order = (keys: TfTensor): TfTensor => tf.topk(keys, size).indices;
  if (x.dtype === "int32")
    return tf.reshape(order(tf.sub(tf.fill([], -1, "int32"), rows)), x.shape);
  // Some devices compare by subtracting, so infinities are sorted with the NaNs.
  const isPlain = tf.isFinite(rows);
  const first = order(tf.where(isPlain, tf.neg(rows), tf.zerosLike(rows)));
  const flag = (condition: TfTensor): TfTensor => tf.cast(condition, "float32");
  const ends = tf.sub(flag(tf.equal(rows, -Infinity)), flag(tf.equal(rows, Infinity)));
  const classes = tf.sub(ends, tf.mul(flag(tf.isNaN(rows)), 2));
  // On wasm, `gather` is wrong with batch axes.
  const starts = tf.reshape(tf.range(0, x.size, size, "int32"), [-1, 1]);
  const within = (values: TfTensor, picks: TfTensor): TfTensor =>
    tf.gather(tf.reshape(values, [-1]), tf.add(picks, starts));
  return tf.reshape(within(first, order(within(classes, first))), x.shape);
}
