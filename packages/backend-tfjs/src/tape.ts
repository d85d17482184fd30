import type { T, Tf } from "./module.js";

/** Whether calls are being recorded for a gradient. */
export const isRecording = (tf: Tf): boolean => tf.engine().isTapeOn();

/**
 * Hides calls from the gradient. A backward pass fails at a comparison or a cast to integers, even
 * though nothing flows through it.
 */
export function offTape(tf: Tf, body: () => T): T {
  const { state } = tf.engine();
  state.kernelDepth++;
  try {
    return body();
  } finally {
    state.kernelDepth--;
  }
}

/** Gives a call its gradient, where the library has none or has it on only some devices. */
export function withGradient(tf: Tf, inputs: T[], call: () => T, backward: (dy: T) => T[]): T {
  if (!isRecording(tf) || inputs[0].dtype !== "float32") return call();
  return tf.customGrad(() => ({ value: call(), gradFunc: backward }))(...inputs);
}
