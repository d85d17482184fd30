import type { Primitives } from "@ein/compiler";
import { type AggregateOp, type DType, Tensor, UnsupportedError } from "@ein/core";
import { broadcast } from "./broadcasting.js";
import { elementwise, mayHoldNaN } from "./elementwise.js";
import { argsort, scatterAdd, scatterSet, take } from "./indexing.js";
import { nameOf, share, type Tf, type TfTensor } from "./module.js";
import { isRecording, offTape } from "./tape.js";

type Reduce = (x: TfTensor, axis: number) => TfTensor;

/** A copy of the elements. The cpu device would give its own buffer. */
export function readTensor(x: TfTensor, dtype: DType): Tensor {
  const data = x.dataSync();
  const Storage = dtype === "f32" ? Float32Array : dtype === "i32" ? Int32Array : Uint8Array;
  return new Tensor(dtype, [...x.shape], new Storage(data));
}

/** The array IR on TensorFlow.js. */
export function primitives(tf: Tf): Primitives<TfTensor> {
  const tidy =
    <P extends unknown[]>(f: (...args: P) => TfTensor) =>
    (...args: P): TfTensor =>
      tf.tidy(() => f(...args));

  // Its own skip NaNs.
  const position = (find: Reduce): Reduce =>
    tidy((x, axis) =>
      offTape(tf, () => {
        if (!mayHoldNaN(tf, x)) return find(x, axis);
        const flags = tf.isNaN(x);
        const first = tf.argMax(tf.cast(flags, "float32"), axis);
        return tf.where(tf.any(flags, axis), first, find(x, axis));
      }),
    );

  // biome-ignore format: a table
  const reductions: Record<AggregateOp, Reduce> = {
    sum: tf.sum, prod: tf.prod, min: tf.min, max: tf.max, all: tf.all, any: tf.any,
    argmin: position(tf.argMin), argmax: position(tf.argMax),
  };

  const slice = (x: TfTensor, axis: number, start: number, count: number): TfTensor =>
    tf.slice(x, x.shape.map(() => 0).with(axis, start), x.shape.with(axis, count));

  return {
    shapeOf: (x) => x.shape,
    // The cpu device keeps the buffer that it is given.
    fromTensor: ({ dtype, shape, data }) => {
      const numbers = data as Float32Array;
      return tf.tensor(
        tf.getBackend() === "wasm" ? numbers : numbers.slice(),
        [...shape],
        nameOf(dtype),
      );
    },
    toTensor(x, dtype) {
      if (dtype !== "f32" || !isRecording(tf)) return readTensor(x, dtype);
      throw new UnsupportedError(
        "traced-value",
        "a gradient cannot pass through an ext that works on plain numbers\n" +
          "Give the ext a { batched } form that calls TensorFlow.js, or write it in Ein.",
      );
    },
    retain: (x) => share(tf, x),
    dispose: (x) => x.dispose(),

    full: (dtype, shape, value) => tf.fill([...shape], Number(value), nameOf(dtype)),
    iota: (count) => tf.range(0, count, 1, "int32"),
    elementwise: elementwise(tf),
    // Its product of Ints does not wrap, and the gradient of that of floats fails at a zero.
    reduction: (f, dtype) =>
      f === "prod" && (dtype === "i32" || isRecording(tf)) ? undefined : reductions[f],

    transpose: (x, axes) => tf.transpose(x, [...axes]),
    reshape: (x, shape) => tf.reshape(x, [...shape]),
    broadcast: tidy((x, shape) => broadcast(tf, x, shape)),
    // On wasm, `slice` first copies the whole array.
    slice: tidy((x, axis, start, count) =>
      count === 1 ? take(tf, x, axis, tf.fill([1], start, "int32")) : slice(x, axis, start, count),
    ),
    index: tidy((x, axis, at) => take(tf, x, axis, tf.fill([], at, "int32"))),
    concat: (arrays, axis) => tf.concat([...arrays], axis),
    take: tidy((x, axis, indices) => take(tf, x, axis, indices)),
    matmul: (left, right) => tf.matMul(left, right),
    scatterAdd: tidy((x, indices, values) => scatterAdd(tf, x, indices, values)),
    scatterSet: tidy((x, indices, values) => scatterSet(tf, x, indices, values)),
    argsort: tidy((x) => offTape(tf, () => argsort(tf, x))),
  };
}
