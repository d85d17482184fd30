import { array, tensor } from "@ein/frontend";
import { expect, test } from "vitest";
import { describe } from "../src/worker/describe.js";

const cycle: unknown[] = [];
cycle.push(cycle);

test.each<[string, unknown]>([
  ["words", "words"],
  ['["a", -0, 3n, null]', ["a", -0, 3n, null]],
  ["{ a: {}, toString: 1 }", { a: Object.create(null), toString: 1 }],
  ['Map { "a" => Set { 1, 2 } }', new Map([["a", new Set([1, 2])]])],
  ["RangeError: far", new RangeError("far")],
  ["Tensor f64[2] [1, 2]", tensor([1, 2])],
  ["{ v: [staged Vec<Int>] }", { v: array((i) => i, 4) }],
  ["[[[[[…]]]]]", cycle],
])("prints %s", (text, value) => {
  expect(describe(value)).toBe(text);
});

test("cuts a long array after 100 elements", () => {
  expect(describe(new Int32Array(100))).toBe(`[${"0, ".repeat(99)}0]`);
  expect(describe(new Int32Array(101))).toBe(`[${"0, ".repeat(100)}…]`);
});
