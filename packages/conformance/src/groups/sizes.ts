import {
  array,
  type Bool,
  concat,
  ext,
  type Float,
  fold,
  type Int,
  int,
  jit,
  type Mat,
  mean,
  sum,
  type Tensor,
  t,
  tensor,
  type Vec,
  where,
  whileLoop,
  wrap,
} from "@ein/frontend";
import { expect } from "vitest";
import { testCases } from "../harness/cases.js";
import type { Suite } from "../harness/suite.js";
import { a, ints, range } from "./data.js";

type Floats = Vec<Float>;

const one = (x: Float): Floats => array(() => x, 1);
const filter = (v: Floats, keep: (x: Float) => Bool): Floats =>
  fold(
    array(() => 0, 0),
    (i, kept) => where(keep(v.get(i)), concat(kept, one(v.get(i))), kept),
  );

/** Sizes that are inferred, computed, changing or zero. */
export function testSizes(suite: Suite): void {
  const { backend, test, same } = suite;
  const onVector = (
    name: string,
    f: (v: Floats) => Floats,
    input: number[],
    want: number[],
  ): void => test(name, () => same(jit(f, { backend })(input), want));
  const starts = ints(0, 2, 2, 3);
  const ramp = ext([t.int], t.vec(t.float), range);

  // biome-ignore format: one case to a line
  testCases(suite, {
    "an explicit size skips the check": [() => array((i) => wrap([1]).get(i).add(wrap([1, 2]).get(i)), 3), [2, 3, 3]],
    "a list of sizes may leave some to infer": [() => [array((i, j) => a.get(j).add(i.float()), [2, undefined]), array(() => 7, [1, 2])], [[[1, 2, 3], [2, 3, 4]], [[7, 7]]]],
    "getOr and with give a size only when nothing else does": [
      () => [array((i) => a.getOr(i, 0)), array((i) => wrap([9]).getOr(i, 0).add(a.get(i))), fold(a, (i, v) => v.with(i, i.float()))],
      [[1, 2, 3], [10, 2, 3], [0, 1, 2]],
    ],
    "the state of a whileLoop may grow": [() => whileLoop(a, (v) => v.size().lt(7), (v) => concat(v, v)).size(), 12],
    "rows may be measured at run time": [() => array(() => ramp(2).map((x) => x.add(1)), 2), [[1, 2], [1, 2]]],
    "a negative literal count is zero steps": [() => sum(() => 1, -3), 0],
    "counts may be read from data": [() => array((i) => sum((k) => a.get(starts.get(i).add(k)), starts.get(i.add(1)).sub(starts.get(i))), 3), [3, 0, 3]],
    "an inferred count may depend on an outer index": [() => mean((i, j) => array((k) => k.float(), i).get(j), [4, undefined]), 4 / 6],
  });
  onVector(
    "a stable accumulator gives its fold a count",
    (v) => fold(v, (i, acc) => acc.with(i.add(1), acc.get(i).add(acc.get(i.add(1))))),
    [1, 2, 3],
    [1, 3, 6],
  );
  onVector(
    "a stable accumulator gives sizes outside its fold",
    (v) => array((j) => fold([v, 0], (_, [w, x]) => [w, x.add(w.get(j))], 2)[1]),
    [1, 2, 3],
    [2, 4, 6],
  );
  onVector(
    "a stable state gives sizes outside its whileLoop",
    (v) =>
      array(
        (j) =>
          whileLoop(
            [v, 0],
            ([, x]) => x.lt(3),
            ([w, x]) => [w, x.add(w.get(j))],
          )[1],
      ),
    [1, 2, 5],
    [3, 4, 5],
  );
  onVector(
    "a fold may be counted by a state that keeps its size",
    (v) => fold(v, (i, acc) => concat(acc.slice(1), one(acc.get(i)))),
    [1, 2, 3],
    [1, 3, 3],
  );
  onVector("an accumulator may grow", (v) => filter(v, (x) => x.gt(1)), [3, 1, 2], [3, 2]);
  onVector(
    "inside a comprehension, a vector of any size may be reduced",
    (v) =>
      v.map((low) => {
        const kept = filter(v, (x) => x.gt(low));
        return sum((k) => kept.get(k));
      }),
    [1, 2, 3],
    [5, 3, 0],
  );

  test("a choice between vectors needs no equal sizes unless it makes rows", () => {
    const choose = jit((c: Bool, u: Floats, v: Floats) => where(c, u, v), { backend });
    same(choose(false, [1, 2], [3]), [3]);
    const mixed = (u: Floats, v: Floats): Floats => array((i) => where(i.eq(0), u, v).get(i));
    same(jit(mixed, { backend })([1, 2], [3, 4]), [1, 4]);
  });

  test("an empty axis keeps the others", () => {
    const f = jit(
      (x: Mat<Float>, n: Int) => [
        x.map((row) => row.map((y) => y.neg())),
        x.map((row) => fold(row, (_, v) => v.with(0, 1), 2)),
        concat(x, x),
        x.get(0),
        array(() => 0, [n, 4]),
      ],
      { backend },
    );
    const results: Tensor[] = f(tensor(new Float64Array(0), [0, 3]), int(0));
    expect(results.map(({ shape }) => shape)).toEqual([[0, 3], [0, 3], [0, 3], [3], [0, 4]]);
  });

  test("a negative count is zero steps", () => {
    const f = jit([t.int], (n) => [sum(() => 1, n), fold(5, (_, x) => x.add(1), n)], { backend });
    same(f(-2), [0, 5]);
  });
}
