import { inspect } from "node:util";
import { expect, test } from "vitest";
import { expectError } from "../test/programs.js";
import { EinTypeError, ShapeError, tensor } from "./index.js";

const counting = (length) => Int32Array.from({ length }, (_, i) => i);

test("get and toArray give elements in their JavaScript types", () => {
  expect(tensor(counting(6), [2, 3]).get(1, 2)).toBe(5);
  expect(tensor([true, false]).get(0)).toBe(true);
  expect(tensor([[true], [false]]).toArray()).toEqual([[true], [false]]);
  expect(tensor([1n, 2n]).toArray()).toEqual([1n, 2n]);
  expect(tensor([], [2, 0, 3]).toArray()).toEqual([[], []]);
});

test("get refuses a wrong index", () => {
  const matrix = tensor(counting(6), [2, 3]);
  expectError(() => matrix.get(0), EinTypeError, "index-count", "one index for each axis");
  for (const index of [3, -1, 0.5]) {
    const message = `index ${index} is out of range for axis 1`;
    expectError(() => matrix.get(0, index), ShapeError, "index-out-of-range", message);
  }
});

test("tensor shares a typed array and copies the shape", () => {
  const [data, shape] = [counting(6), [3, 2]];
  const made = tensor(data, shape);
  shape[0] = 9;
  expect(made.data).toBe(data);
  expect(made.shape).toEqual([3, 2]);
});

test("tensor checks its shape", () => {
  const message = "has 6 elements, but its shape [2, 2] needs 4";
  expectError(() => tensor(counting(6), [2, 2]), ShapeError, "shape-mismatch", message);
  for (const shape of [[-2, -3], [1.5, 4], [], 6]) {
    expectError(() => tensor(counting(6), shape), ShapeError, "invalid-shape", "whole numbers");
  }
  expectError(() => tensor(3), EinTypeError, "invalid-input", "takes an array, but got 3");
});

test("a small tensor prints whole", () => {
  expect(`${tensor(Float32Array.of(0.1, -0, NaN))}`).toBe("Tensor f32[3] [0.1, -0, NaN]");
  expect(inspect(tensor([1, 20, 3, 4], [2, 2]))).toBe("Tensor f64[2, 2]\n[[ 1, 20],\n [ 3,  4]]");
  expect(`${tensor([], [1e9, 0])}`).toBe("Tensor f64[1000000000, 0] []");
});

test("a large tensor prints its edges, whatever its rank", () => {
  expect(`${tensor(counting(1000))}`).toBe("Tensor i32[1000] [0, 1, 2, …, 997, 998, 999]");
  expect(`${tensor(counting(10_000), [100, 100])}`.split("\n")).toHaveLength(8);
  expect(`${tensor(counting(2 ** 18), new Array(18).fill(2))}`.length).toBeLessThan(8000);
});
