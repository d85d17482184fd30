import { expect, test, vi } from "vitest";
import { expectError, get, param } from "../test/programs.js";
import { build, EinTypeError, interpreter, run } from "./index.js";

const [v, n] = [param("v", "f64", 1), param("n", "i32")];
const program = build.program([v, n], [get(v, n)]);

test("run takes any input form, and a plain number for an Int", () => {
  for (const input of [[5, 6], Float64Array.of(5, 6), { data: [5, 6], shape: [2] }]) {
    expect(run(program, [input, 1], interpreter())).toEqual([6]);
  }
});

test("run compiles once for each program and backend", () => {
  const backend = interpreter();
  const compile = vi.spyOn(backend, "compile");
  run(program, [[1], 0], backend);
  run(program, [[1, 2], 1], backend);
  expect(compile).toHaveBeenCalledTimes(1);
});

test("run checks its arguments", () => {
  const attempt = (inputs) => () => run(program, inputs, interpreter());
  expectError(attempt([[1]]), EinTypeError, "argument-count", "a list of 2 inputs, but got 1");
  expectError(attempt([[[1]], 0]), EinTypeError, "input-type", "input 0 (v) has type Vec<Vec<");
  expectError(attempt([[1], 0.5]), EinTypeError, "inexact-input", "input 1 (n) is 0.5");
  expectError(() => run(program, [], interpreter), EinTypeError, "invalid-backend", "a function");
  const unbound = build.program([], [n]);
  expectError(
    () => run(unbound, [], interpreter()),
    EinTypeError,
    "invalid-program",
    "never bound",
  );
});
