import { add, array, concat, maxOf, scatter, sum, wrap } from "@ein/frontend";
import { testCases } from "../harness/cases.js";
import type { Suite } from "../harness/suite.js";
import { a, ints, m, plus, plusRows, range } from "./data.js";

const COLUMNS = range(16);
const BOUNDS = [-5, -1, 0, 2, 7];
const PAIRS = BOUNDS.flatMap((start) => BOUNDS.map((end) => [start, end]));
const SLICES = PAIRS.map(([start, end]) => [1, 2, 3].slice(start, end));

/** The methods of `Vec`, `concat` and `scatter`. */
export function testVectors(suite: Suite): void {
  const cube = array((i, j, k) => add(i.mul(100), j.mul(10), k), [2, 2, 2]);
  const grid = array((i, j) => i.mul(j), [8, COLUMNS.length]);
  // biome-ignore format: one case to a line
  testCases(suite, {
    "a colon keeps an axis": [
      () => [cube.get(":", 1, ":"), cube.get(":", ":", 1), cube.get(1, ":"), array((j) => m.get(":", j))],
      [[[10, 11], [110, 111]], [[1, 11], [101, 111]], [[100, 101], [110, 111]], [[1, 4], [2, 5], [3, 6]]],
    ],
    "getOr and size": [() => [array((i) => a.getOr(i.sub(1), -1), 5), m.getOr(2, a), m.size(), m.size(1)], [[-1, 1, 2, 3, -1], [1, 2, 3], 2, 3]],
    "slice follows JavaScript": [() => PAIRS.map(([start, end]) => a.slice(start, end)), SLICES],
    "slice with computed bounds": [() => PAIRS.map((pair) => a.slice(ints(...pair).get(0), ints(...pair).get(1))), SLICES],
    "slice with open bounds": [() => [a.slice(), a.slice(-2), a.slice(1, Infinity)], [[1, 2, 3], [2, 3], [2, 3]]],
    "concat joins any number of vectors": [() => concat(a, a.slice(3), wrap([4]), a.slice(1), a), [1, 2, 3, 4, 2, 3, 1, 2, 3]],
    "concat joins rows": [() => m.concat(m.slice(1)), [[1, 2, 3], [4, 5, 6], [4, 5, 6]]],
    sort: [() => [wrap([2, NaN, -1, 2]).sort(), ints(3, -1, 2).sort()], [[-1, 2, 2, NaN], [-1, 2, 3]]],
    "sort of Bools": [() => a.map((x) => x.ne(2)).sort(), [false, true, true]],
    "argsort and scatter of a column": [() => [m.get(":", 1).argsort(), scatter(m.get(":", 0), ints(1, 1), m.get(":", 2), plus)], [[0, 1], [1, 13]]],
    "Int reductions down columns that fill vectors": [() => array((j) => [sum((i) => grid.get(i, j)), maxOf((i) => grid.get(i, j))]), [COLUMNS.map((j) => 28 * j), COLUMNS.map((j) => 7 * j)]],
    "argsort of each row": [() => m.map((row) => row.map((x) => x.neg()).argsort()), [[2, 1, 0], [2, 1, 0]]],
    "with ignores an index out of range": [() => [a.with(3, 0), a.with(-1, 0)], [[1, 2, 3], [1, 2, 3]]],
    "with replaces rows and elements": [() => m.with(1, a).with([0, 2], 0), [[1, 2, 0], [1, 2, 3]]],
    "reduce and scan over rows": [() => [m.reduce(a, plusRows), m.scan(a, plusRows)], [[6, 9, 12], [[2, 4, 6], [6, 9, 12]]]],
    "a scan of nothing": [() => a.slice(3).scan(0, plus), []],
    "the last write of a scatter wins": [() => scatter(a, ints(0, 0, 5), wrap([7, 8, 9])), [8, 2, 3]],
    "scatter of rows": [() => scatter(m, ints(1, 1), m, plusRows), [[1, 2, 3], [9, 12, 15]]],
    "scatter on two axes": [() => scatter(m, array((i) => [i, i.add(1)], 3), a, plus), [[1, 3, 3], [4, 5, 8]]],
  });
}
