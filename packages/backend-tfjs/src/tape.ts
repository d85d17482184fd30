import { UnsupportedError } from "@ein/core";
import type { Tf, TfTensor } from "./module.js";

/** Whether calls are being recorded for a gradient. */
export const isRecording = (tf: Tf): boolean => tf.engine().isTapeOn();

/** The library's own second derivatives of `exp`, `tanh` and others are wrong, with no error. */
export function refuseNestedGradients(tf: Tf): void {
  if (!isRecording(tf) || tf.engine().state.gradientDepth < 2) return;
  throw new UnsupportedError(
    "nested-gradient",
    "one tf.grad is inside another, and TensorFlow.js gets second derivatives wrong\n" +
      "Take the inner one with Ein's grad, inside the jit function.",
  );
}

/**
 * Hides calls from the gradient. A backward pass fails at a comparison or a cast to integers, even
 * though nothing flows through it.
 */
export function offTape(tf: Tf, body: () => TfTensor): TfTensor {
  const { state } = tf.engine();
  state.kernelDepth++;
  try {
    return body();
  } finally {
    state.kernelDepth--;
  }
}

/** Gives a call its gradient, where the library has none or has it on only some devices. */
export function withGradient(
  tf: Tf,
  inputs: TfTensor[],
  call: () => TfTensor,
  backward: (dy: TfTensor) => TfTensor[],
): TfTensor {
  if (!isRecording(tf) || inputs[0].dtype !== "float32") return call();
  return tf.customGrad(() => ({ value: call(), gradFunc: backward }))(...inputs);
}
