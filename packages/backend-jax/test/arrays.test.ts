import { jax } from "@ein/backend-jax";
import { interpreter, SCALAR_OPS } from "@ein/core";
import {
  array,
  EinTypeError,
  ext,
  fold,
  jit,
  ShapeError,
  scatter,
  sum,
  t,
  UnsupportedError,
  whileLoop,
  wrap,
} from "@ein/frontend";
import { expect, onTestFinished, test, vi } from "vitest";
import { DIFFERENTIABLE, expectError, slopesOf } from "../../compiler/test/libraries/shared.js";
import { device, jaxJs } from "./jax-js.js";

const np = jaxJs.numpy;
const backend = jax(jaxJs);
const doubles = (values) => np.array(values, { dtype: np.float64 });
const dot = (u, v) => sum((i) => u.get(i).mul(v.get(i)));
const halve = (x) =>
  whileLoop(
    x,
    (v) => v.gt(1),
    (v) => v.mul(0.5),
  );

/** The buffers that an action leaves on the device. */
function leaksOf(action) {
  const spies = ["malloc", "incRef", "decRef"].map((name) => vi.spyOn(device, name));
  onTestFinished(() => vi.restoreAllMocks());
  action();
  const [made, shared, freed] = spies.map((spy) => spy.mock.calls.length);
  return made + shared - freed;
}

test("arrays go in and come out, and the inputs are not consumed", () => {
  const x = doubles([1, 2, 3]);
  const { same, norm } = jit((v) => ({ same: v, norm: dot(v, v) }), { backend })(x);
  expect([norm.shape, norm.dtype, norm.refCount]).toEqual([[], "float64", 1]);
  expect([same.js(), norm.js(), x.refCount]).toEqual([[1, 2, 3], 14, 1]);
});

test("a wrapped array is not consumed either, and one of rank 0 is a scalar", () => {
  const [weights, scale] = [doubles([1, 2]), doubles(10)];
  const outside = wrap(weights);
  const f = jit((x) => dot(x, outside).mul(wrap(scale)), { backend });
  expect([f([1, 1]).js(), f([0, 1]).js()]).toEqual([30, 20]);
  expect([weights.refCount, scale.refCount]).toEqual([1, 1]);
});

test("no buffer is left on the device, even after an error", () => {
  const fail = ext([t.float], t.float, Math.abs, {
    batched() {
      throw new RangeError("no");
    },
  });
  const step = (f) => (v) => fold(v, (_, acc) => acc.map((x) => f(x.exp().sin())), 3);
  const [good, bad] = [(x) => x, fail].map((f) => jit(step(f), { backend }));
  const [x, y] = [doubles([1, 2]), doubles([1, 2, 3])];
  const leaks = leaksOf(() => {
    good(x).js();
    expect(() => bad(x)).toThrow(new RangeError("no"));
    expectError(() => jit(dot, { backend })(x, y), ShapeError, "size-mismatch", /two sizes/);
  });
  expect([leaks, x.refCount]).toEqual([0, 1]);
});

test.each(Object.entries(DIFFERENTIABLE))("grad sees through %s", (_, f) => {
  const point = [0.5, -1.25, 2, 0];
  const compiled = jit(f, { backend });
  const slopes = jaxJs.grad((x) => compiled(x))(doubles(point));
  expect(slopes.js()).toEqual(slopesOf(f, point).map((v) => expect.closeTo(v, 7)));
});

test("jit, vmap and grad nest around a call, and a tracer may be wrapped", () => {
  const norm = jit((v) => dot(v, v), { backend });
  const rows = () =>
    doubles([
      [1, 2],
      [3, 4],
    ]);
  expect(
    jaxJs
      .jit((x) => norm(x))(doubles([1, 2]))
      .js(),
  ).toBe(5);
  expect(
    jaxJs
      .vmap((x) => norm(x))(rows())
      .js(),
  ).toEqual([5, 25]);
  const wrapped = (x) => dot(wrap(x), wrap(x)).eval({ backend });
  expect(
    jaxJs
      .jit(jaxJs.vmap(jaxJs.grad(wrapped)))(rows())
      .js(),
  ).toEqual([
    [2, 4],
    [6, 8],
  ]);
});

test.each(Object.entries(DIFFERENTIABLE))("vmap of grad sees through %s", (_, f) => {
  // biome-ignore format: a matrix
  const points = [[0.5, -1.25, 2, 0], [1.5, 0.25, -2, 3]];
  const compiled = jit(f, { backend });
  const slopes = jaxJs.vmap(jaxJs.grad((x) => compiled(x)))(doubles(points));
  const wanted = points.map((point) => slopesOf(f, point).map((v) => expect.closeTo(v, 7)));
  expect(slopes.js()).toEqual(wanted);
});

test("vmap sees through a scatter, which leaves no buffer behind", () => {
  const f = jit((v, at) => scatter(v, at, v, (x, y) => x.add(y)), { backend });
  // biome-ignore format: a matrix
  const rows = doubles([[1, 2, 3], [4, 5, 6]]);
  const leaks = leaksOf(() => {
    const sums = jaxJs.vmap((x) => {
      const result = f(x, Int32Array.of(2, 0, 2));
      x.dispose();
      return result;
    })(rows.ref);
    expect(sums.js().flat()).toEqual([3, 2, 7, 9, 5, 16]);
  });
  expect([leaks, rows.refCount]).toEqual([0, 1]);
});

test("vmap sees through a scatter of arrays that are not batched", () => {
  const scaled = (v, at, ones) => {
    const counts = scatter(ones, at, ones, (x, y) => x.add(y));
    return array((i) => v.get(i).mul(counts.get(i)));
  };
  const f = jit(scaled, { backend });
  const results = jaxJs.vmap((x) => f(x, Int32Array.of(1, 1), [1, 1]))(doubles([[2, 5]]));
  expect(results.js()).toEqual([[2, 15]]);
});

test("a power keeps its slope where the exponent is 0", () => {
  const f = jit((x, y) => x.pow(y), { backend });
  const slope = jaxJs.grad((y) => f(2, y))(doubles(0));
  expect(slope.js()).toBeCloseTo(Math.LN2, 14);
});

test("jit of vmap of grad sees through a fold over elements", () => {
  const product = jit((v) => fold(1, (i, acc) => acc.mul(v.get(i))), { backend });
  const slopes = jaxJs.jit(jaxJs.vmap(jaxJs.grad((x) => product(x))))(doubles([[2, 3, 5]]));
  expect(slopes.js()).toEqual([[15, 10, 6]]);
});

// If jax-js fused all of this, it would not finish compiling.
test("nested maths functions compile under the library's jit, and so does their gradient", () => {
  const f = (v) => sum((i) => v.get(i).div(2).sin().mul(0.5).acos().sinh());
  const [point, compiled] = [[0.1, -0.2, 0.3], jit(f, { backend })];
  const [value, slopes] = jaxJs.jit(jaxJs.valueAndGrad((x) => compiled(x)))(doubles(point));
  expect(value.js()).toBeCloseTo(jit(f, { backend: interpreter() })(point), 13);
  expect(slopes.js()).toEqual(slopesOf(f, point).map((v) => expect.closeTo(v, 7)));
});

test("a whileLoop runs under grad, and is refused under jit", () => {
  const f = jit(halve, { backend });
  expect(
    jaxJs
      .grad((x) => f(x))(doubles(5))
      .js(),
  ).toBe(1 / 8);
  const traced = () => jaxJs.jit((x) => f(x))(doubles(5));
  expectError(traced, UnsupportedError, "traced-value", /use fold with a count/);
});

test("a batched ext consumes its arguments, like any function of the library", () => {
  const cube = ext([t.float], t.float, (x) => x ** 3, { batched: (x) => np.square(x.ref).mul(x) });
  const f = jit((v) => sum((i) => cube(v.get(i))), { backend });
  const x = doubles([1, 2]);
  expect([f(x).js(), x.refCount]).toEqual([9, 1]);
  expect(
    jaxJs
      .grad((v) => f(v))(x)
      .js(),
  ).toEqual([3, 12]);
});

// biome-ignore format: a table
const RANGES = {
  div: [1e6, 0], rem: [1e9, 0], mod: [1e3, 0], floorDiv: [1e3, 0], pow: [30, 4], atan2: [9, 4],
  exp: [700, 4], expm1: [3, 4], log: [1e300, 4], log1p: [1, 4], log2: [4, 4], sinh: [9, 4], cosh: [700, 4],
  tanh: [3, 4], sin: [1e9, 4], cos: [20, 4], tan: [1e3, 4], asin: [1, 4], acos: [1, 4], atan: [5, 4],
};

test.each(Object.entries(RANGES))("%s has double precision", (op, [most, ulps]) => {
  const { arity, meanings } = SCALAR_OPS[op];
  const xs = Float64Array.from({ length: 2000 }, (_, i) => most * Math.sin(i + 1) ** 3);
  const ys = xs.map((_, i) => 7 * Math.cos(3 * i));
  const apply = (x, y) => array((i) => x.get(i)[op](...(arity === 2 ? [y.get(i)] : [])));
  const got = jit(apply, { backend })(xs, ys).dataSync();
  const errors = xs.map((x, i) => {
    const want = meanings.f64(x, ys[i]);
    return Object.is(got[i], want) ? 0 : Math.abs(got[i] - want) / Math.abs(want) / 2 ** -52;
  });
  expect(Math.max(...errors)).toBeLessThanOrEqual(ulps);
});

test("precision: f32 gives float32 arrays", () => {
  const result = jit(dot, { backend: jax(jaxJs, { precision: "f32" }) })([0.1], [1]);
  expect([result.dtype, result.js()]).toEqual(["float32", Math.fround(0.1)]);
});

test("mistakes are named", () => {
  const x = doubles([1e22, 2]);
  const sine = jit((v) => v.map((angle) => angle.sin()), { backend });
  expectError(() => sine(x), UnsupportedError, "argument-too-large", /more than 2³⁰/);
  expect(sine([0]).js()).toEqual([0]);
  expectError(() => jit(dot)(x, x), EinTypeError, "foreign-array", /jax\(jaxModule\)/);
  expectError(() => jax(np), EinTypeError, "invalid-library", /import \* as jaxModule/);
  x.dispose();
  expectError(() => sine(x), EinTypeError, "disposed-input", /x\.ref/);
});
