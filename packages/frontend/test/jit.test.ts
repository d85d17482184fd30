import { wasm } from "@ein/backend-wasm";
import { interpreter } from "@ein/core";
import { array, evaluate, int, jit, setDefaultBackend, sum, Tensor, t, wrap } from "@ein/frontend";
import { expect, onTestFinished, test, vi } from "vitest";

const dot = (u, v) => sum((i) => u.get(i).mul(v.get(i)));

test("an inlined function takes data beside staged values, and any dtype", () => {
  const inner = jit(dot);
  const rows = wrap([[1, 2]]).map((row) => inner(row, [1, 10]));
  const square = jit((x) => x.mul(x));
  const results = evaluate([rows, array(square, 3), wrap([2, 3]).map(square)]);
  expect(results.map((result) => result.toArray())).toEqual([[21], [0, 1, 4], [4, 9]]);
});

test("takes and gives a lone scalar of any dtype", () => {
  const same = jit((x) => x);
  expect([same(1.5), same(true), same(3n), same(int(3))]).toEqual([1.5, true, 3n, 3]);
});

test("works after its function has thrown", () => {
  const fault = new Error("not yet");
  const body = vi
    .fn((x) => x)
    .mockImplementationOnce(() => {
      throw fault;
    });
  const f = jit((v) => array((i) => body(v.get(i))));
  expect(() => f([1])).toThrow(fault);
  expect(f([1]).toArray()).toEqual([1]);
});

test("parameters are named as in the function", () => {
  const f = jit((xs, { scale }, /* a, */ pair, ...rest) => [xs, scale, pair, rest]);
  const { params } = f.program(t.vec(t.float), { scale: t.float }, [t.int, t.int], t.bool);
  expect(params.map(({ name }) => name)).toEqual(["xs", "scale", "pair[0]", "pair[1]", "arg3"]);
});

test("remembers a bounded number of types, and keeps those in use", () => {
  const traced = vi.fn((record) => record);
  const f = jit(traced, { backend: interpreter() });
  for (let key = 0; key < 200; key++) {
    f({ [key]: 1 });
    f({ often: 1 });
  }
  expect(traced).toHaveBeenCalledTimes(201);
  f({ 0: 1 });
  expect(traced).toHaveBeenCalledTimes(202);
});

test("the default backend needs no setting up", () => {
  const result = array((i) => i, 3).eval();
  expect(result).toBeInstanceOf(Tensor);
  expect(result.data).toEqual(Int32Array.of(0, 1, 2));
});

test("a function with no backend follows the default at each call, compiling once for each", () => {
  onTestFinished(() => setDefaultBackend(wasm()));
  const spies = [0, 1].map(() => ({ ...interpreter(), compile: vi.fn(interpreter().compile) }));
  const f = jit(dot);
  for (const backend of [...spies, ...spies]) {
    setDefaultBackend(backend);
    expect(f([1, 2], [3, 4])).toBe(11);
  }
  expect(evaluate(int(1).add(1))).toBe(2);
  expect(spies.map(({ compile }) => compile.mock.calls.length)).toEqual([1, 2]);
});
