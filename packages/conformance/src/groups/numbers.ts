import { argmax, argmin, array, type Float, maxOf, minOf, sum, wrap } from "@ein/frontend";
import { testCases } from "../harness/cases.js";
import type { Suite } from "../harness/suite.js";
import { ints } from "./data.js";

const map = (values: number[], f: (x: Float) => Float | Float[]): unknown => wrap(values).map(f);

/** Special values, and arithmetic that libraries and compilers have got wrong. */
export function testNumbers(suite: Suite): void {
  const large = suite.traits.precision === "f32" ? [2 ** 30, 2 ** 73] : [1e9, 1e22];
  const count = suite.traits.slowToRun ? 2e4 : 2e6;
  // biome-ignore format: one case to a line
  testCases(suite, {
    "division is exact": [() => map([49, 98], (x) => x.div(49)), [1, 2]],
    "times zero keeps NaN": [() => map([Infinity, 1], (x) => x.mul(0)), [NaN, 0]],
    "the two zeros stay apart": [() => map([1], (x) => [x.div(0), x.div(-0)]), [[Infinity], [-Infinity]]],
    "tanh saturates": [() => map([800, -800, 1e-20], (x) => x.tanh()), [1, -1, 1e-20], 1e-12],
    "exp at its limits": [() => map([710, -800, -Infinity, NaN, -720], (x) => x.exp()), [Infinity, 0, 0, NaN, Math.exp(-720)], 1e-9],
    "cos of a large argument": [() => map(large, (x) => x.cos()), large.map(Math.cos), 1e-12],
    "powers of negatives and zero": [() => wrap([-2, 2, 0, -8]).map((x, i) => x.pow(wrap([5, 0, 0, 0.5]).get(i))), [-32, 1, 1, NaN], 1e-12],
    "mod rounds down, rem does not": [() => ints(3, -3, 0).map((y, i) => [ints(-7, 7, 7).get(i).mod(y), ints(-7, 7, 7).get(i).rem(y)]), [[2, -2, 0], [-1, 1, 0]]],
    "the least Int over minus one": [() => ints(-(2 ** 31)).map((x, i) => [x.floorDiv(ints(-1).get(i)), x.mod(ints(-1).get(i))]), [[-(2 ** 31)], [0]]],
    "to Int saturates": [() => wrap([1e20, -1e20, NaN, -1.9]).map((x) => x.int()), [2 ** 31 - 1, -(2 ** 31), 0, -1]],
    "max keeps NaN": [() => maxOf((i) => wrap([1, NaN, 3, 4, 5]).get(i)), NaN],
    "argmin takes the first tie": [() => argmin((i) => wrap([3, 1, 2, 1, 1, 1, 1, 1, 1]).get(i)), 1],
    "the first NaN wins a search": [() => argmax((i) => wrap([1, NaN, 9, NaN]).get(i)), 1],
    "min of nothing": [() => minOf((i) => i.float(), 0), Infinity],
    "spare lanes stay out of a sum": [() => sum((i) => wrap([0, 0, 0, 0, 0]).get(i).exp()), 5],
    "a Float32 sum does not drift": [() => sum((i) => wrap(new Float32Array(count).fill(0.1)).get(i)), count / 10, 1e-5],
    "an Int keeps every bit": [() => array((i) => ints(2 ** 24 + 1, 2 ** 31 - 1).get(i).add(2)), [2 ** 24 + 3, 1 - 2 ** 31]],
  });
}
