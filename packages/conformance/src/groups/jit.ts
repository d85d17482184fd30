import { printProgram, programFromJSON, programToJSON, run as runProgram } from "@ein/core";
import {
  array,
  type Float,
  float32,
  int,
  jit,
  type Mat,
  sum,
  type Tensor,
  t,
  tensor,
  type Vec,
  wrap,
} from "@ein/frontend";
import { expect, vi } from "vitest";
import type { Suite } from "../harness/suite.js";

const dot = (u: Vec<Float>, v: Vec<Float>): Float => sum((i) => u.get(i).mul(v.get(i)));

/** Functions with parameters: their inputs, their results and their saved programs. */
export function testJit({ backend, test, run, same }: Suite): void {
  const echo = jit((x: Float) => x, { backend }) as (input: unknown) => unknown;

  test("traces once for each set of dtypes and ranks, and serves every size", () => {
    const traced = vi.fn((v: Vec<Float>) => v.map((x) => x));
    const copy = jit(traced, { backend }) as (input: unknown) => unknown;
    const inputs = [[1], [1, 2, 3], Int32Array.of(4), [[5]], [], Uint8Array.of(6, 7), [true]];
    same(
      inputs.map((input) => copy(input)),
      [[1], [1, 2, 3], [4], [[5]], [], [6, 7], [true]],
    );
    expect(traced).toHaveBeenCalledTimes(4);
  });

  test("takes every kind of input", () => {
    const strided = { data: [1, 2, 3, 4], shape: [2, 2], stride: [1, 2] };
    const scalars = { x: 1.5, yes: true, n: int(3), single: float32(0.1) };
    // biome-ignore format: matrices on one line
    same(echo({ scalars, strided, w: tensor([[1]]) }), {
      scalars: { x: 1.5, yes: true, n: 3, single: Math.fround(0.1) },
      strided: [[1, 3], [2, 4]],
      w: [[1]],
    });
    same(echo({ a: 1, b: true }), { a: 1, b: true });
    same(echo({ b: 1, a: true }), { b: 1, a: true });
  });

  test("takes 64-bit integers", () => {
    same(echo({ n: 3n, v: Uint32Array.of(2 ** 32 - 1) }), { n: 3n, v: [2n ** 32n - 1n] });
  });

  test("a result owns its memory, and an input is never written to", () => {
    const input = Float64Array.of(1, 2);
    const [first, second, third] = jit((v: Vec<Float>) => [v, v, v.with(0, 7)], { backend })(input);
    first.data[0] = 9;
    expect([input[0], second.data[0], third.data[0]]).toEqual([1, 1, 7]);
  });

  test("declared types convert plain numbers, and take tuples and vectors of records", () => {
    const f = jit(
      [t.vec(t.int), [t.float32, t.int64], t.vec({ x: t.float, ok: t.bool }), t.mat(t.float)],
      (...args) => args,
      { backend },
    );
    const results = f([1, 2], [0.1, 5], { ok: [true], x: [3] }, []);
    same(results, [[1, 2], [Math.fround(0.1), 5n], { x: [3], ok: [true] }, []]);
    expect(results[0].data).toEqual(Int32Array.of(1, 2));
    expect((results[3] as Tensor).shape).toEqual([0, 0]);
  });

  test("is inlined when an argument is staged", () => {
    const inner = jit(dot, { backend });
    const outer = jit((m: Mat<Float>) => m.map((row) => inner(row, wrap([1, 10]))), { backend });
    same(outer(tensor(Float64Array.of(1, 2, 3, 4), [2, 2])), [21, 43]);
    const square = jit([t.int], (x) => x.mul(x), { backend });
    const shift = jit([t.int, t.int], (i, by) => i.add(square(by)), { backend });
    same(run(array((i) => shift(i, 3), 2)), [9, 10]);
  });

  test("may capture staged values, and run while another program is traced", () => {
    const weights = wrap([1, 10]);
    const weigh = jit((v: Vec<Float>) => dot(v, weights), { backend });
    const offset = (): number => weigh([1, 2]) + dot(weights, weights).eval({ backend });
    same(run(array((i) => i.float().add(offset()), 2)), [122, 123]);
  });

  test("a saved program runs without the frontend", () => {
    const saved = programToJSON(jit(dot).program(t.vec(t.float), t.vec(t.float)));
    const inputs = [Float64Array.of(1, 2), Float64Array.of(3, 4)];
    same(runProgram(programFromJSON(saved), inputs, backend), [11]);
  });

  test("explain gives the program and then what the backend does", () => {
    const f = jit(dot, { backend });
    const program = printProgram(f.program(t.vec(t.float), t.vec(t.float))).trimEnd();
    const text = f.explain([1], [2]);
    expect(text.slice(0, program.length)).toBe(program);
    expect(text.slice(program.length).trim()).not.toBe("");
  });
}
