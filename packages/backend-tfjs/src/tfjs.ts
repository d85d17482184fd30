import { arrayBackend } from "@ein/compiler";
import { type Backend, EinTypeError, type Ranked } from "@ein/core";
import type * as core from "@tensorflow/tfjs-core";
import { dtypeOf, share, type Tf, type TfTensor } from "./module.js";
import { primitives, readTensor } from "./primitives.js";
import { refuseNestedGradients } from "./tape.js";

/** Smaller blocks stay in a processor's cache, and larger ones need fewer calls. */
const BLOCK_ELEMENTS = 1 << 22;

/** The options of `tfjs`. */
export interface TfjsOptions {
  /** Computes Floats in 32 bits. Without it, a program that uses Float is refused. */
  readonly precision?: "f32";
}

/** A `tf.Tensor`. A result has the type for its rank, such as `tf.Scalar` or `tf.Tensor2D`. */
export type TfjsArray = Ranked<
  core.Tensor,
  [core.Scalar, core.Tensor1D, core.Tensor2D, core.Tensor3D, core.Tensor4D, core.Tensor5D]
>;

function requireAlive(x: TfTensor): TfTensor {
  if (!x.isDisposed) return x;
  throw new EinTypeError(
    "disposed-input",
    "a tensor was disposed of before the program that uses it ran\n" +
      "Dispose of it later, or take it out of tf.tidy with tf.keep.",
  );
}

/**
 * Runs programs as calls of TensorFlow.js, on its current device. Tensors go in as they are and stay
 * yours. Every result is a new tensor, of rank 0 for a scalar, and `tf.grad` sees through the call.
 *
 * @example
 * const backend = tfjs(tf);
 * const norm = jit((x: Vec<Float32>) => sum((i) => x.get(i).mul(x.get(i))), { backend });
 * tf.grad((x) => norm(x))(tf.tensor([1, 2])); // [2, 4]
 */
export function tfjs(tf: Tf, options?: TfjsOptions): Backend<TfjsArray> {
  if (typeof tf?.tidy !== "function") {
    throw new EinTypeError(
      "invalid-library",
      'tfjs did not get TensorFlow.js\nWrite import * as tf from "@tensorflow/tfjs", then tfjs(tf).',
    );
  }
  const shareAll = (arrays: readonly TfTensor[]): TfTensor[] => arrays.map((x) => share(tf, x));
  return arrayBackend<TfTensor, TfjsArray>({
    name: "tfjs",
    library: primitives(tf),
    lacks: ["f64", "i64"],
    blockElements: BLOCK_ELEMENTS,
    options,
    owns: (array) => array instanceof tf.Tensor,
    publish: shareAll,
    callBatched: (f, args, take) => tf.tidy(() => take(f(shareAll(args)))),

    borrow(x, dtype) {
      if (dtypeOf(x) !== dtype) return undefined;
      if (dtype === "f32") refuseNestedGradients(tf);
      return share(tf, requireAlive(x));
    },

    toTensor(x) {
      const dtype = x instanceof tf.Tensor && dtypeOf(x);
      if (dtype) return readTensor(requireAlive(x), dtype);
      throw new EinTypeError(
        "invalid-input",
        "toTensor did not get a tensor of float32, int32 or bool\nPass a result of this backend.",
      );
    },
  });
}
