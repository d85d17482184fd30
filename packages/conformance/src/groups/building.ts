import {
  add,
  all,
  any,
  array,
  bool,
  div,
  type Float,
  float,
  float32,
  type Int,
  int,
  int64,
  max,
  maxOf,
  mean,
  min,
  minOf,
  mul,
  prod,
  sub,
  sum,
  where,
  wrap,
} from "@ein/frontend";
import { testCases } from "../harness/cases.js";
import type { Suite } from "../harness/suite.js";
import { a, ints, m } from "./data.js";

// biome-ignore format: a short list
const FUNCTIONS = [
  "abs", "sqrt", "exp", "expm1", "log", "log1p", "log2", "sin", "cos", "tan", "asin", "acos", "atan",
  "sinh", "cosh", "tanh", "floor", "ceil", "round", "trunc", "sign",
] as const;

const at = (i: Int, j: Int): Float => m.get(i, j);

/** Literals, scalar methods and reductions. */
export function testBuilding(suite: Suite): void {
  const x = float(4);
  const n = ints(-6).get(0);
  // biome-ignore format: one case to a line
  testCases(suite, {
    "a number takes the dtype of the value beside it": [
      () => [float32(0.1).add(0.2), sub(1, int(3)), int(-0), ints(1, 2).reduce(0, (p, q) => p.add(q)).shl(1)],
      [Math.fround(Math.fround(0.1) + Math.fround(0.2)), -2, 0, 6],
    ],
    "a number beside an Int64 is an Int64": [
      () => [int64(2n ** 53n).add(1), where(bool(true), { n: 1, x: int(2) }, { x: 3, n: int64(4) })],
      [2n ** 53n + 1n, { n: 1n, x: 2 }],
    ],
    "function forms": [() => [add(1, x, 2), mul(2, x, 3), min(5, x, 9), max(1, 2), div(1, x), sub(1, x)], [7, 24, 4, 2, 0.25, -3]],
    conversions: [() => [x.gt(0).int(), x.gt(0).float(), int(3).int()], [1, 1, 3]],
    "conversions to Int64": [() => [x.gt(0).not().int64(), float(-2.7).int64()], [0n, -2n]],
    "each float method is the function of Math with its name": [
      () => [FUNCTIONS.map((name) => wrap([0.625]).map((y) => y[name]())), float(1).atan2(-2)],
      [FUNCTIONS.map((name) => [Math[name](0.625)]), Math.atan2(1, -2)],
      1e-14,
    ],
    "integer methods": [() => [n.bitAnd(3), n.bitOr(1), n.bitXor(-1), n.shl(2), n.shr(1), n.ushr(28), n.pow(3)], [2, -5, 5, -24, -3, 15, -216]],
    "boolean methods": [() => [n.lt(0).and(false), n.ge(0).or(true), n.eq(-6).where(n, 0)], [false, true, -6]],
    "reductions over several indices": [
      () => [sum(at), prod(at), mean(at), minOf(at), maxOf(at), all((i, j) => at(i, j).gt(1)), any((i, j) => at(i, j).gt(5)), sum(at, [1, undefined])],
      [21, 720, 3.5, 1, 6, false, true, 6],
    ],
    "reductions over an empty range": [
      () => [prod((i) => i, 0), minOf((i) => i, 0), mean((i) => i.float32(), 0), all((i) => i.ge(0), 0), any((i) => i.ge(0), 0)],
      [1, 2 ** 31 - 1, NaN, true, false],
    ],
    "the greatest of no Int64s": [() => maxOf((i) => i.int64(), 0), -(2n ** 63n)],
    "a value that does not depend on an index may outlive its callback": [
      () => { let kept = a; const doubled = array((i) => { kept = a.map((y) => y.mul(2)); return kept.get(i); }); return [doubled, kept]; },
      [[2, 4, 6], [2, 4, 6]],
    ],
  });
}
