import { expect, test } from "vitest";
import { isExact } from "../scalars.js";
import { SCALAR_OPS } from "./scalar-ops.js";

const [MIN, MAX] = [-(2 ** 31), 2 ** 31 - 1];
const [MIN64, MAX64] = [-(2n ** 63n), 2n ** 63n - 1n];

// biome-ignore format: one case to a line
test.each([
  ["add", "i32", [MAX, 1], MIN],
  ["add", "i64", [MAX64, 1n], MIN64],
  ["add", "f32", [2 ** 24, 1], 2 ** 24],
  ["mul", "i32", [MAX, MAX], 1],
  ["neg", "i32", [0], 0],
  ["neg", "f64", [0], -0],
  ["abs", "i32", [MIN], MIN],
  ["min", "f64", [1, NaN], NaN],
  ["max", "i64", [MIN64, MAX64], MAX64],
  ["sign", "i64", [-5n], -1n],
  ["pow", "i32", [3, 21], 1870418611],
  ["pow", "i32", [2, -1], 0],
  ["pow", "i64", [-1n, -3n], -1n],
  ["pow", "f64", [1, Infinity], NaN],
  ["mod", "i32", [-7, 3], 2],
  ["mod", "i32", [7, 0], 0],
  ["mod", "i64", [7n, -3n], -2n],
  ["mod", "f64", [-7.5, 2], 0.5],
  ["mod", "f64", [4, -2], -0],
  ["mod", "f64", [-1, Infinity], Infinity],
  ["rem", "i32", [-7, 3], -1],
  ["rem", "i32", [MIN, -1], 0],
  ["rem", "i64", [7n, 0n], 0n],
  ["floorDiv", "i32", [-7, 2], -4],
  ["floorDiv", "i32", [7, 0], 0],
  ["floorDiv", "i32", [MIN, -1], MIN],
  ["floorDiv", "i64", [MIN64, -1n], MIN64],
  ["floorDiv", "f64", [1, 0.1], 9],
  ["floorDiv", "f64", [-1, Infinity], -1],
  ["floorDiv", "f64", [-0, 3], -0],
  ["floorDiv", "f64", [1, 0], Infinity],
  ["eq", "f64", [0, -0], true],
  ["ne", "f64", [NaN, NaN], true],
  ["shl", "i32", [1, 33], 2],
  ["shr", "i64", [-8n, 65n], -4n],
  ["ushr", "i32", [-1, 0], -1],
  ["ushr", "i64", [-1n, 1n], MAX64],
  ["round", "f64", [-2.5], -2],
  ["round", "f64", [-0.2], -0],
  ["sqrt", "f32", [2], 1.4142135381698608],
  ["toI32", "f64", [-1.9], -1],
  ["toI32", "f64", [1e10], MAX],
  ["toI32", "f64", [NaN], 0],
  ["toI32", "i64", [2n ** 32n + 5n], 5],
  ["toI64", "f64", [Infinity], MAX64],
  ["toI64", "f32", [-Infinity], MIN64],
  ["toI64", "bool", [true], 1n],
  ["toF32", "i32", [2 ** 24 + 1], 2 ** 24],
])("%s on %s %s is %s", (op, dtype, args, expected) => {
  expect(SCALAR_OPS[op].meanings[dtype](...args)).toBe(expected);
});

const floats = [0, -0, 1, -1, 2.5, -(2 ** 100), 2 ** -149, NaN, Infinity, -Infinity];
const AWKWARD = {
  f64: floats,
  f32: floats,
  i32: [0, 1, -1, 7, MIN, MAX],
  i64: [0n, 1n, -1n, 7n, MIN64, MAX64],
  bool: [false, true],
};

test.each(Object.entries(SCALAR_OPS))("%s never traps, and stays in its dtype", (_, info) => {
  for (const [dtype, meaning] of Object.entries(info.meanings)) {
    const all = AWKWARD[dtype].flatMap((x) => AWKWARD[dtype].map((y) => meaning(x, y)));
    expect(all.filter((result) => !isExact(info.result ?? dtype, result))).toEqual([]);
  }
});
