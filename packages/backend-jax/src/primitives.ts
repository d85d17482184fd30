import type { Primitives } from "@ein/compiler";
import type { AggregateOp, DType } from "@ein/core";
import type { Deferred } from "./deferred.js";
import type { Doubts } from "./doubts.js";
import { elementwise } from "./elementwise.js";
import { type Jax, type JaxValue, nameOf, times } from "./module.js";
import { readTensor } from "./read.js";
import type { Recorder } from "./recorder.js";

const sliceAlong = (x: JaxValue, axis: number, part: number | [number, number]): JaxValue =>
  x.slice(...Array.from({ length: axis }, (): [] => []), part);

/** The array IR on jax-js. */
export function primitives(jax: Jax, recorder: Recorder, doubts: Doubts): Primitives<Deferred> {
  const np = jax.numpy;
  const call = (
    key: string,
    args: readonly Deferred[],
    shape: readonly number[],
    run: (...args: JaxValue[]) => JaxValue,
    dtype = args[0].dtype,
  ): Deferred => recorder.record(dtype, shape, { key, args, run });
  const view = (
    key: string,
    x: Deferred,
    shape: readonly number[],
    run: (x: JaxValue) => JaxValue,
  ): Deferred => recorder.record(x.dtype, shape, { key, args: [x], run, isView: true });
  const broadcast = (x: Deferred, shape: readonly number[]): Deferred =>
    view("broadcast", x, shape, (a) => np.broadcastTo(a, [...shape]));
  // Under `jit`, its sort and its scatter, which is the gradient of `take`, fail on a view.
  const solid = (x: JaxValue): JaxValue =>
    x.dtype === np.bool ? x : times(jax, times(jax, x, -1), -1);
  const gather = (x: JaxValue, indices: JaxValue, axis: number): JaxValue =>
    solid(np.take(x, solid(indices), axis));
  // Its only scatter is the one that it uses for the gradient of `take`.
  const scatter = (x: JaxValue, indices: JaxValue, values: JaxValue): JaxValue => {
    const zeros = np.zeros(x.shape, { dtype: x.dtype });
    const [taken, backward] = jax.vjp((source: JaxValue) => gather(source, indices, 0), [zeros]);
    taken.dispose();
    const [sums] = backward(values);
    backward.dispose();
    return x.add(sums);
  };
  const take = (x: Deferred, axis: number, indices: Deferred): Deferred => {
    const run = (a: JaxValue, at: JaxValue): JaxValue => gather(a, at, axis);
    // The gradient is a scatter, which has to stay outside `jit`.
    if (x.isTraced) return recorder.callNow(x.dtype, [x, indices], run);
    return call(`take ${axis}`, [x, indices], x.shape.toSpliced(axis, 1, ...indices.shape), run);
  };
  const empty = (dtype: DType, shape: readonly number[]): Deferred =>
    recorder.known(dtype, np.zeros([...shape], { dtype: nameOf(dtype) }));

  // On wasm, a vectorised reduction of Ints may not compile. A trip through f64 prevents one.
  const plain = (x: JaxValue): JaxValue =>
    x.dtype === np.float32 || x.dtype === np.float64
      ? x
      : (jax.defaultDevice() === "wasm" ? x.astype(np.float64) : x).astype(np.int32);

  // Its product has no gradient at a zero, and its positions are wrong beside a NaN.
  const reductions: Partial<Record<AggregateOp, (x: JaxValue, axis: number) => JaxValue>> = {
    sum: (x, axis) => np.sum(plain(x), axis),
    min: (x, axis) => np.min(plain(x), axis),
    max: (x, axis) => np.max(plain(x), axis),
    all: (x, axis) => np.min(plain(x), axis).greater(0),
    any: (x, axis) => np.max(plain(x), axis).greater(0),
  };

  return {
    shapeOf: (x) => x.shape,
    toTensor: (x, dtype) => readTensor(jax, recorder.force([x])[0], dtype),
    fromTensor({ dtype, shape, data }) {
      if (data.length === 0) return empty(dtype, shape);
      const numbers = data as Float64Array<ArrayBuffer>;
      const stored = dtype === "bool" ? new Int32Array(numbers) : numbers;
      return recorder.known(dtype, np.array(stored, { shape: [...shape], dtype: nameOf(dtype) }));
    },
    retain(x) {
      x.held++;
      return x;
    },
    dispose: (x) => recorder.release(x),
    endStep: () => recorder.flush(),

    full(dtype, shape, value) {
      if (shape.includes(0)) return empty(dtype, shape);
      const one = recorder.scalar(dtype, Number(value));
      return shape.length === 0 ? one : broadcast(one, shape);
    },
    // Its simplifier takes arithmetic on an `arange` never to wrap, so this one starts from data.
    iota(count) {
      const start = recorder.scalar("i32", 0);
      return view("iota", start, [count], (zero) => np.arange(count).add(zero));
    },
    elementwise: elementwise(jax, recorder, doubts),
    reduction(f) {
      const run = reductions[f];
      if (!run) return undefined;
      return (x, axis) =>
        call(`${f} ${axis}`, [x], x.shape.toSpliced(axis, 1), (a) => run(a, axis));
    },

    transpose(x, axes) {
      const shape = axes.map((axis) => x.shape[axis]);
      return view(`transpose ${axes}`, x, shape, (a) => a.transpose([...axes]));
    },
    reshape: (x, shape) => view("reshape", x, shape, (a) => a.reshape([...shape])),
    broadcast,
    slice: (x, axis, start, count) =>
      view(`slice ${axis} ${start}`, x, x.shape.with(axis, count), (a) =>
        sliceAlong(a, axis, [start, start + count]),
      ),
    // As a constant of a run, the position would have each step of a loop compiled anew. A tracer is
    // sliced all the same, so that its gradient needs no scatter.
    index: (x, axis, position) =>
      x.isTraced
        ? recorder.callNow(x.dtype, [x], (a) => sliceAlong(a, axis, position))
        : take(x, axis, recorder.scalar("i32", position)),
    take,
    concat(parts, axis) {
      const size = parts.reduce((total, part) => total + part.shape[axis], 0);
      const shape = parts[0].shape.with(axis, size);
      return call(`concat ${axis}`, parts, shape, (...arrays) => np.concatenate(arrays, axis));
    },
    matmul: (left, right) =>
      call("matmul", [left, right], left.shape.with(-1, right.shape.at(-1) ?? 1), np.matmul),

    // Under `vmap`, its `jit` cannot compile a scatter, even of arrays that are not batched.
    scatterAdd: (x, indices, values) =>
      recorder.isTracing
        ? recorder.callNow(x.dtype, [x, indices, values], scatter)
        : call("scatter", [x, indices, values], x.shape, scatter),
    argsort: (x) => call("argsort", [x], x.shape, (a) => np.argsort(solid(a)), "i32"),
  };
}
