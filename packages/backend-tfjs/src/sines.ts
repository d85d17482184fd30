/**
 * On wasm, the library's sine and cosine have an error of 3e-7 however small the result is, and are
 * wrong for large angles. Its tangent is right, and several times faster.
 */
import type { Tf, TfTensor } from "./module.js";
import { isRecording } from "./tape.js";

function fromHalfAngle(tf: Tf, x: TfTensor): TfTensor {
  const t = tf.tan(tf.mul(x, 0.5));
  return tf.div(tf.add(t, t), tf.add(tf.mul(t, t), 1));
}

/** The derivative of the formula itself would be poor near the poles of the tangent. */
function withSlope(
  tf: Tf,
  x: TfTensor,
  value: () => TfTensor,
  slope: (x: TfTensor) => TfTensor,
): TfTensor {
  if (!isRecording(tf)) return value();
  return tf.customGrad((_, save) => {
    if (typeof save === "function") save([x]);
    return {
      value: value(),
      gradFunc: (dy: TfTensor, [saved]: TfTensor[]) => tf.mul(dy, slope(saved)),
    };
  })(x);
}

/** The sine, on any device. */
export function sine(tf: Tf, x: TfTensor): TfTensor {
  if (tf.getBackend() !== "wasm") return tf.sin(x);
  return withSlope(
    tf,
    x,
    () => fromHalfAngle(tf, x),
    (at) => cosine(tf, at),
  );
}

/** The cosine, on any device. */
export function cosine(tf: Tf, x: TfTensor): TfTensor {
  if (tf.getBackend() !== "wasm") return tf.cos(x);
  const value = (): TfTensor => {
    // The nudge avoids 0 / 0, and is too small to change any cosine.
    const angle = tf.add(tf.abs(x), 1e-20);
    return tf.div(fromHalfAngle(tf, angle), tf.tan(angle));
  };
  return withSlope(tf, x, value, (at) => tf.neg(sine(tf, at)));
}
