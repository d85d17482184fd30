import { lengthOf, type Tf, type TfTensor } from "./module.js";

/** Past this rank, the wasm device's broadcasting gives wrong numbers with no error. */
const MOST_AXES = 6;

/** Repeats a scalar, or the axes of size 1. */
export function broadcast(tf: Tf, x: TfTensor, shape: readonly number[]): TfTensor {
  if (x.size === lengthOf(shape)) return tf.reshape(x, [...shape]);
  if (x.dtype === "int32" || shape.length > MOST_AXES) return tf.broadcastTo(x, [...shape]);
  if (x.dtype === "bool") return tf.cast(broadcast(tf, tf.cast(x, "float32"), shape), "bool");
  // A product is up to a hundred times faster than `tile`, and so is its gradient.
  const repeats = shape.map((size, axis) => (x.shape[axis] === size ? 1 : size));
  return tf.mul(x, tf.fill(repeats, 1, "float32"));
}

/** Which operands an operation broadcasts well by itself. */
export type Broadcasts = "any" | "scalars" | "none";

/** Calls an operation on elements, once the operands that it needs are at their full size. */
export function callAligned(
  tf: Tf,
  f: (...args: TfTensor[]) => TfTensor,
  args: TfTensor[],
  broadcasts: Broadcasts,
): TfTensor {
  if (args.length === 1) return f(args[0]);
  const rank = Math.max(...args.map((x) => x.rank));
  if (broadcasts === "any" && rank <= MOST_AXES) return f(...args);
  const shape = Array.from({ length: rank }, (_, axis) =>
    Math.max(...args.map((x) => x.shape[axis] ?? 1)),
  );
  const size = lengthOf(shape);
  const isReady = (x: TfTensor): boolean =>
    (x.rank === 0 && broadcasts !== "none") || (x.rank === rank && x.size === size);
  const full = args.map((x) => (isReady(x) ? x : broadcast(tf, x, shape)));
  if (rank <= MOST_AXES) return f(...full);
  return tf.reshape(f(...full.map((x) => (x.rank === 0 ? x : tf.reshape(x, [size])))), shape);
}
