import {
  array,
  concat,
  fold,
  int,
  int64,
  scatter,
  sum,
  tensor,
  where,
  whileLoop,
  wrap,
} from "@ein/frontend";
import { testCases } from "../harness/cases.js";
import type { Suite } from "../harness/suite.js";
import { a, ints, plus } from "./data.js";

/** One small program for each construct, and reads at the edges. */
export function testPrograms(suite: Suite): void {
  // biome-ignore format: one case to a line
  testCases(suite, {
    "triangular mask": [() => array((i, j) => where(i.le(j), 1, 0), [3, 4]), [[1, 1, 1, 1], [0, 1, 1, 1], [0, 0, 1, 1]]],
    "outer product": [() => array((i, j) => wrap([1, 2]).get(i).mul(wrap([-0.5, 0, 0.5]).get(j))), [[-0.5, 0, 0.5], [-1, 0, 1]]],
    "two indices": [() => array((i, j) => i.mul(3).add(j), [2, 3]), [[0, 1, 2], [3, 4, 5]]],
    factorial: [() => fold(int(1), (i, acc) => acc.mul(i.add(1)), 5), 120],
    "factorial in 64 bits": [() => fold(int64(1), (i, acc) => acc.mul(i.add(1).int64()), 20), 2432902008176640000n],
    "power tower": [() => fold(1, (i, acc) => i.add(1).float().pow(acc), 3), 9, 1e-12],
    "fold infers its count": [() => fold(int(0), (i, acc) => acc.add(array((j) => j, 5).get(i))), 10],
    "a column": [() => wrap([[1, 2], [3, 4]]).get(":", 1), [2, 4]],
    "a diagonal": [() => array((i) => wrap([[1, 2], [3, 4]]).get(i, i)), [1, 4]],
    "reduce by concat": [() => array((i) => array(() => a.get(i), 1)).reduce(array(() => 0, 0), (x, y) => concat(x, y)), [1, 2, 3]],
    "a count that depends on the index": [() => array((i) => sum((j) => a.get(j), i.add(1)), 3), [1, 3, 6]],
    "a size taken from data": [() => array((i) => i, sum((i) => ints(1, 0, 2).get(i))), [0, 1, 2]],
    scan: [() => a.scan(10, plus), [11, 13, 16]],
    histogram: [() => scatter(wrap([0, 0, 0]), ints(2, 0, 2, 7, -1), wrap([1, 2, 3, 4, 5]), plus), [2, 0, 4]],
    "argsort is stable, NaN last": [() => wrap([2, NaN, 1, 2]).argsort(), [2, 0, 3, 1]],
    "collatz steps": [
      () => array((i) => whileLoop([i.add(1), int(0)], ([n]) => n.gt(1),
        ([n, steps]) => [where(n.mod(2).eq(0), n.floorDiv(2), n.mul(3).add(1)), steps.add(1)])[1], 7),
      [0, 1, 7, 2, 5, 8, 16],
    ],
    "reads clamp": [() => array((i) => a.get(i.sub(1)), 6), [1, 1, 2, 3, 3, 3]],
    "a read from an empty vector": [() => array((i) => wrap(new Float64Array(0)).get(i.add(1)), 2), [0, 0]],
    "the transpose of an empty matrix": [() => array((i, j) => wrap(tensor(new Float64Array(0), [0, 3])).get(j, i)), [[], [], []]],
    "a view into a buffer": [() => sum((i) => wrap(Float64Array.of(9, 1, 2, 9).subarray(1, 3)).get(i)), 3],
    "a strided view": [() => wrap({ data: Float64Array.of(0, 1, 2, 3, 4, 5, 6), shape: [2, 3], stride: [1, 2], offset: 1 }), [[1, 3, 5], [2, 4, 6]]],
  });
}
