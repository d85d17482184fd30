import { tensor } from "@ein/core";
import { expect, test } from "vitest";
import type { Dense, Input } from "../src/benchmark.js";
import { checkSlope } from "../src/child/slope.js";

function squares([, v]: readonly Input[]): number {
  return [...(v as Dense).data].reduce((total, x) => total + x * x, 0);
}

function check(gradient: number[]): void {
  const inputs = [7, { data: Float64Array.of(1, 2, 3), shape: [3] }];
  checkSlope(squares, inputs, new Map([[1, tensor(gradient)]]));
}

test("a right gradient passes", () => {
  expect(() => check([2, 4, 6])).not.toThrow();
});

test.each([[[2, 4, 6.1]], [[0, 0, 0]], [[2, 4, NaN]], [[2, 4]], [[2, 4, 6, 0]]])(
  "%j is refused",
  (gradient) => {
    expect(() => check(gradient)).toThrow(
      expect.objectContaining({ name: "Error", message: expect.stringMatching(/has the slope/) }),
    );
  },
);
