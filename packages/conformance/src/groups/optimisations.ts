import { array, fold, int, sum, where, wrap } from "@ein/frontend";
import { testCases } from "../harness/cases.js";
import type { Suite } from "../harness/suite.js";
import { a, plus, range } from "./data.js";

/** Programs that tempt an optimiser into a wrong rewrite, or into sharing memory that is live. */
export function testOptimisations(suite: Suite): void {
  const { test, run, same, traits } = suite;
  const scale = traits.slowToRun ? 0.01 : 1;
  const [count, last, chain] = [1e6, 777_700, 20_000].map((size) => Math.round(size * scale));
  // biome-ignore format: one case to a line
  testCases(suite, {
    "a constant term in a sum": [() => sum((i) => a.get(i).mul(a.get(i)).add(1)), 17],
    "a term free of the inner index": [() => sum((i) => sum((j) => a.get(i).mul(a.get(j)).add(a.get(i)))), 54],
    "init is combined once": [() => array(() => 1, count).reduce(10, plus), count + 10],
    "reduce keeps order": [() => array((i) => where(i.le(last), i, 0), count).reduce(int(0), (x, y) => where(y.ne(0), y, x)), last],
    "a shift does not read its own output": [() => fold(wrap([1, 2, 3, 4]), (_, v) => array((i) => v.get(i.sub(1)), 4), 1), [1, 1, 2, 3]],
    "swapped accumulators": [() => fold([a, wrap([4, 5, 6])], (_, [x, y]) => [y, x], 3), [[4, 5, 6], [1, 2, 3]]],
    "an update leaves the old vector whole": [() => { const v = a.map((x) => x.add(1)); return [v.with(0, 9), v]; }, [[9, 3, 4], [2, 3, 4]]],
    "forty doublings": [() => wrap([1]).map((x) => range(40).reduce((y) => y.add(y), x)), [2 ** 40]],
  });

  test("a long chain of operations", () => {
    same(run(wrap([0]).map((x) => range(chain).reduce((y) => y.add(1), x))), [chain]);
  });

  test("a result survives a later, larger run", () => {
    const held = run(a.map((x) => x.add(1)));
    run(array((i) => i.float(), 3e7 * scale));
    same(held, [2, 3, 4]);
  });
}
