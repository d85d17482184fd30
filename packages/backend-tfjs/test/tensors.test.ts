import { tfjs } from "@ein/backend-tfjs";
import { interpreter, run } from "@ein/core";
import {
  argmax,
  array,
  EinTypeError,
  evaluate,
  ext,
  fold,
  grad,
  int64,
  jit,
  mean,
  ShapeError,
  sum,
  t,
  UnsupportedError,
  wrap,
} from "@ein/frontend";
import * as tf from "@tensorflow/tfjs-core";
import { expect, test } from "vitest";
import { DIFFERENTIABLE, expectError, slopesOf } from "../../compiler/test/libraries/shared.js";
import { onEachDevice } from "./devices.js";

const backend = tfjs(tf);
const lowered = tfjs(tf, { precision: "f32" });
const dot = (u, v) => sum((i) => u.get(i).mul(v.get(i)));

function leaksOf(action) {
  const before = tf.memory().numTensors;
  action();
  return tf.memory().numTensors - before;
}

onEachDevice(() => {
  test("tensors go in and come out, and the inputs stay the caller's", () => {
    const x = tf.tensor([1, 2, 3]);
    const f = jit((v) => ({ same: v, norm: dot(v, v), at: argmax((i) => v.get(i)) }), { backend });
    const leaks = leaksOf(() => {
      const { same, norm, at } = f(x);
      expect([same.arraySync(), norm.arraySync(), at.arraySync()]).toEqual([[1, 2, 3], 14, 2]);
      expect([norm.shape, at.dtype]).toEqual([[], "int32"]);
      tf.dispose([same, norm, at]);
    });
    expect([leaks, x.arraySync()]).toEqual([0, [1, 2, 3]]);
  });

  test("a tensor of rank 0 is a scalar, even a count", () => {
    const f = jit((x, n) => fold(x, (_, acc) => acc.mul(2), n), { backend });
    expect(f(tf.scalar(3), tf.scalar(4, "int32")).arraySync()).toBe(48);
    expect(wrap(tf.scalar(2)).add(1).eval({ backend }).arraySync()).toBe(3);
  });

  test("a wrapped variable is read at each call, wherever it was wrapped", () => {
    const weights = tf.variable(tf.tensor([1, 2]));
    const outside = wrap(weights);
    const f = jit((x) => dot(x, outside).add(dot(x, wrap(weights))), { backend });
    const x = tf.tensor([1, 10]);
    expect(f(x).arraySync()).toBe(42);
    weights.assign(tf.tensor([0, 1]));
    expect(f(x).arraySync()).toBe(20);
    expect(tf.variableGrads(() => f(x), [weights]).grads[weights.name].arraySync()).toEqual([
      2, 20,
    ]);
  });

  test.each(Object.entries(DIFFERENTIABLE))("tf.grad sees through %s", (_, f) => {
    const point = [0.5, -1.25, 2, 0];
    const [x, compiled] = [tf.tensor(point), jit(f, { backend: lowered })];
    const leaks = leaksOf(() => {
      const slopes = tf.grad((v) => compiled(v))(x);
      expect(slopes.arraySync()).toEqual(slopesOf(f, point).map((v) => expect.closeTo(v, 4)));
      slopes.dispose();
    });
    expect(leaks).toBe(0);
  });

  test("a second derivative needs Ein's grad for the inner one", () => {
    const f = (x) => x.exp().add(x.mul(x));
    const [value, slope] = [f, grad(f)].map((g) => jit(g, { backend }));
    const x = tf.scalar(0);
    const nested = () => tf.grad(tf.grad((v) => value(v)))(x);
    expectError(nested, UnsupportedError, "nested-gradient", /inner one with Ein's grad/);
    expect(
      tf
        .grad((v) => slope(v))(x)
        .arraySync(),
    ).toBe(3);
  });

  test("a batched ext gets tensors, passes gradients and leaks nothing", () => {
    const batched = (x) => tf.mul(tf.square(x), x);
    const cube = ext([t.float32], t.float32, (x) => x ** 3, { batched });
    const f = jit((v) => sum((i) => cube(v.get(i))), { backend });
    const x = tf.tensor([1, 2]);
    expect(leaksOf(() => f(x).dispose())).toBe(0);
    const slopes = tf.grad((v) => f(v))(x);
    expect(slopes.arraySync()).toEqual([3, 12]);
  });

  test("nothing leaks after an error", () => {
    const fail = ext([t.float32], t.float32, Math.abs, { batched: (x) => tf.cast(x, "int32") });
    const f = jit((v) => fold(v, (_, acc) => acc.map((x) => fail(x.exp())), 2), { backend });
    const [x, y] = [tf.tensor([1, 2]), tf.tensor([1, 2, 3])];
    const leaks = leaksOf(() => {
      expectError(() => f(x), EinTypeError, "batched-result", /array of dtype f32/);
      expectError(() => jit(dot, { backend })(x, y), ShapeError, "size-mismatch", /two sizes/);
    });
    expect(leaks).toBe(0);
  });

  test("a long sum of Float32s does not drift", () => {
    const x = tf.fill([1_000_003], 0.1);
    const f = jit((v) => [sum((i) => v.get(i)), dot(v, v)], { backend });
    const [total, norm] = f(x).map((result) => result.arraySync());
    expect(Math.abs(total / 100_000.3 - 1)).toBeLessThan(1e-5);
    expect(Math.abs(norm / 10_000.03 - 1)).toBeLessThan(1e-4);
  });

  test("arrays of eight axes broadcast", () => {
    const f = (v) =>
      array((a, b, c, d, e, g, h, i) =>
        [a, b, c, d, e, g, h, i].reduce((all, at) => all.mul(2).add(v.get(at)), v.get(0)),
      );
    const x = Float32Array.of(0, 1);
    expect(backend.toTensor(jit(f, { backend })(x))).toEqual(jit(f, { backend: interpreter() })(x));
  });
});

test("Floats need the option, and then a float32 tensor stands for them", () => {
  const f = (v) => fold(0, (i, acc) => acc.add(v.get(i)));
  expectError(() => jit(f, { backend })([1]), UnsupportedError, "no-float64", /precision: "f32"/);
  const x = tf.tensor([1, 2]);
  expect(jit(f, { backend: lowered })(x).arraySync()).toBe(3);
  const declared = f(wrap(x, t.vec(t.float)));
  expect(declared.eval({ backend: lowered }).arraySync()).toBe(3);
  expectError(() => declared.eval({ backend }), EinTypeError, "input-type", /dtype is Float/);
});

test("run takes tensors, and checks their types", () => {
  const program = jit(dot).program(t.vec(t.float32), t.vec(t.float32));
  const x = tf.tensor([1, 2]);
  expect(run(program, [x, [3, 4]], backend)[0].arraySync()).toBe(11);
  const wrong = () => run(program, [x, tf.tensor([[1]])], backend);
  expectError(wrong, EinTypeError, "input-type", /has type Vec<Vec<Float32>>/);
});

test("mistakes are named", () => {
  const x = tf.tensor([1, 2]);
  expectError(
    () => jit(dot)(x, x),
    EinTypeError,
    "foreign-array",
    /argument u .* the wasm backend/,
  );
  expectError(() => evaluate(wrap(x)), EinTypeError, "foreign-array", /tfjs\(tf\)/);
  expectError(() => wrap(tf.tensor(["a"])), EinTypeError, "input-type", /dtype string/);
  expectError(() => int64(1).eval({ backend }), UnsupportedError, "missing-dtype", /no i64/);
  expectError(() => tfjs(tf, { precision: 32 }), EinTypeError, "bad-option", /only option/);
  expectError(() => tfjs({}), EinTypeError, "invalid-library", /import \* as tf/);

  const plain = ext([t.float32], t.float32, Math.cbrt);
  const f = jit((v) => plain(v.get(0)), { backend });
  expectError(() => tf.grad((v) => f(v))(x), UnsupportedError, "traced-value", /batched/);
  x.dispose();
  expectError(() => f(x), EinTypeError, "disposed-input", /tf.keep/);
});

test("a mean of Float32s, and its gradient, need no 64-bit floats", () => {
  const average = (x) => mean((i, j) => x.get(i).mul(x.get(j)));
  const input = tf.tensor([1, 2]);
  expect(jit(average, { backend })(input).arraySync()).toBe(2.25);
  expect(jit(grad(average), { backend })(input).arraySync()).toEqual([1.5, 1.5]);
});
