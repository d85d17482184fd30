import { wasm } from "@ein/backend-wasm";
import {
  interpreter,
  printProgram,
  programFromJSON,
  programToJSON,
  run as runProgram,
} from "@ein/core";
import {
  array,
  evaluate,
  float32,
  int,
  jit,
  setDefaultBackend,
  sum,
  Tensor,
  t,
  tensor,
  wrap,
} from "@ein/frontend";
import { expect, onTestFinished, test, vi } from "vitest";
import { onEachBackend, plain } from "./backends.js";

const dot = (u, v) => sum((i) => u.get(i).mul(v.get(i)));

onEachBackend(({ backend, run }) => {
  test("traces once for each set of dtypes and ranks, and serves every size", () => {
    const traced = vi.fn((v) => v.map((x) => x));
    const copy = jit(traced, { backend });
    const inputs = [[1], [1, 2, 3], Int32Array.of(4), [[5]], [], Uint8Array.of(6, 7), [true]];
    expect(inputs.map((input) => copy(input).toArray())).toEqual([
      [1],
      [1, 2, 3],
      [4],
      [[5]],
      [],
      [6, 7],
      [true],
    ]);
    expect(traced).toHaveBeenCalledTimes(4);
  });

  test("takes every kind of input", () => {
    const same = jit((x) => x, { backend });
    expect([same(1.5), same(true), same(3n), same(int(3)), same(float32(0.1))]).toEqual([
      1.5,
      true,
      3n,
      3,
      Math.fround(0.1),
    ]);
    expect(same(Uint32Array.of(2 ** 32 - 1)).toArray()).toEqual([2n ** 32n - 1n]);
    expect(same({ data: [1, 2, 3, 4], shape: [2, 2], stride: [1, 2] }).toArray()).toEqual([
      [1, 3],
      [2, 4],
    ]);
    expect(plain(same({ w: tensor([[1]]), inner: { n: int(2) } }))).toEqual({
      w: [[1]],
      inner: { n: 2 },
    });
    expect(same({ a: 1, b: true })).toEqual({ a: 1, b: true });
    expect(same({ b: 1, a: true })).toEqual({ b: 1, a: true });
  });

  test("a result owns its memory", () => {
    const input = Float64Array.of(1, 2);
    const [first, second] = jit((v) => [v, v], { backend })(input);
    first.data[0] = 9;
    expect([input[0], second.data[0]]).toEqual([1, 1]);
  });

  test("declared types convert plain numbers, and take tuples and vectors of records", () => {
    const types = [
      t.vec(t.int),
      [t.float32, t.int64],
      t.vec({ x: t.float, ok: t.bool }),
      t.mat(t.float),
    ];
    const f = jit(types, (...args) => args, { backend });
    const [counts, pair, points, empty] = f([1, 2], [0.1, 5], { ok: [true], x: [3] }, []);
    expect(counts.data).toEqual(Int32Array.of(1, 2));
    expect(pair).toEqual([Math.fround(0.1), 5n]);
    expect(plain(points)).toEqual({ x: [3], ok: [true] });
    expect(empty.shape).toEqual([0, 0]);
  });

  test("is inlined when an argument is staged", () => {
    const inner = jit(dot, { backend });
    const outer = jit((m) => m.map((row) => inner(row, [1, 10])), { backend });
    expect(
      outer([
        [1, 2],
        [3, 4],
      ]).toArray(),
    ).toEqual([21, 43]);
    const square = jit((x) => x.mul(x), { backend });
    expect(run([array(square, 3), wrap([2, 3]).map(square)])).toEqual([
      [0, 1, 4],
      [4, 9],
    ]);
    const shift = jit([t.int, t.int], (i, by) => i.add(square(by)), { backend });
    expect(run(array((i) => shift(i, 3), 2))).toEqual([9, 10]);
  });

  test("may capture staged values, and run while another program is traced", () => {
    const weights = wrap([1, 10]);
    const weigh = jit((v) => dot(v, weights), { backend });
    const staged = array(
      (i) =>
        i
          .float()
          .add(weigh([1, 2]))
          .add(dot(weights, weights).eval({ backend })),
      2,
    );
    expect(run(staged)).toEqual([122, 123]);
  });

  test("works after its function has thrown", () => {
    const fault = new Error("not yet");
    const body = vi
      .fn((x) => x)
      .mockImplementationOnce(() => {
        throw fault;
      });
    const f = jit((v) => array((i) => body(v.get(i))), { backend });
    expect(() => f([1])).toThrow(fault);
    expect(f([1]).toArray()).toEqual([1]);
  });

  test("its program runs without the frontend", () => {
    const program = jit(dot).program(t.vec(t.float), t.vec(t.float));
    expect(
      runProgram(
        programFromJSON(programToJSON(program)),
        [
          [1, 2],
          [3, 4],
        ],
        backend,
      ),
    ).toEqual([11]);
  });

  test("explain gives the program and then what the backend does", () => {
    const f = jit(dot, { backend });
    const program = printProgram(f.program(t.vec(t.float), t.vec(t.float))).trimEnd();
    const text = f.explain([1], [2]);
    expect(text.slice(0, program.length)).toBe(program);
    expect(text.slice(program.length).trim()).not.toBe("");
  });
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
