import { postOrder } from "@ein/core";
import { array, fold, jit, t, where } from "@ein/frontend";
import { expect, test } from "vitest";

const repeat = (times, start, step) => Array.from({ length: times }).reduce(step, start);

// biome-ignore format: one chain to a line
const chains = {
  operations: [100_000, (v, n) => v.map((x) => repeat(n, x, (y) => y.add(1)))],
  maps: [20_000, (v, n) => repeat(n, v, (w) => w.map((x) => x.add(1)))],
  updates: [20_000, (v, n) => fold(v, (i, acc) => repeat(n, acc, (w) => w.with(i, w.get(i).add(1))))],
  "choices between vectors": [20_000, (v, n) => array((i) => repeat(n, v, (w) => where(i.gt(0), w, v.slice(1))), 2)],
  "checked sizes": [5000, (v, n) => repeat(n, v, (w) => { const u = w.slice(1); return array((i) => w.get(i).add(u.get(i))); })],
  folds: [5000, (v, n) => repeat(n, v, (w) => fold(w, (i, acc) => acc.with(i, 0)))],
};

test.each(Object.entries(chains))("a long chain of %s is traced", (_, [length, chain]) => {
  const { results } = jit((v) => chain(v, length)).program(t.vec(t.float));
  const nodes = postOrder(results).length;
  expect(nodes).toBeGreaterThan(length);
  expect(nodes).toBeLessThan(length * 30);
});
