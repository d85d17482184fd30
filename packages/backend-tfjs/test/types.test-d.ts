import { tfjs } from "@ein/backend-tfjs";
import { array, type Float32, jit, type Mat, sum, t, type Vec, wrap } from "@ein/frontend";
import * as tf from "@tensorflow/tfjs-core";
import { expectTypeOf } from "vitest";

const backend = tfjs(tf);
const norm = jit((x: Vec<Float32>) => sum((i) => x.get(i).mul(x.get(i))), { backend });
const parts = jit((x: Vec<Float32>) => ({ x, outer: array((i, j) => x.get(i).mul(x.get(j))) }), {
  backend,
});
const x = tf.tensor([1, 2]);

expectTypeOf(norm(x)).toEqualTypeOf<tf.Scalar>();
expectTypeOf(parts(x)).toEqualTypeOf<{ x: tf.Tensor1D; outer: tf.Tensor2D }>();
expectTypeOf(wrap(x, t.mat(t.float32))).toEqualTypeOf<Mat<Float32>>();
expectTypeOf(wrap(x, t.float32).eval({ backend })).toEqualTypeOf<tf.Scalar>();
expectTypeOf(wrap(1).eval()).toEqualTypeOf<number>();
tf.grad((v) => norm(v));
tf.train.sgd(0.1).minimize(() => norm(x));
backend.toTensor(x);

// @ts-expect-error A Float32 vector is not a list of strings.
norm(["a"]);
