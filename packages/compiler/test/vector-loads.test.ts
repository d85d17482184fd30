import { cpu } from "@ein/backend-cpu";
import { wasm } from "@ein/backend-wasm";
import { array, jit, sum } from "@ein/frontend";
import { describe, expect, test } from "vitest";

const N = 9;
const indices = Array.from({ length: N }, (_, i) => i);
const table = indices.map((i) => indices.map((j) => (7 * i + 3 * j) % 11));
const clamp = (i) => Math.min(i, N - 1);

describe.each([wasm(), cpu()])("loads on $name", (backend) => {
  test("a row that is computed and then repeated is not copied before it is written", () => {
    const f = (a, x) =>
      array((i) => {
        const product = array((j) => sum((k) => a.get(i, k).mul(a.get(k, j))));
        const row = array((j) => product.get(j).sub(product.get(0)));
        return array(() => row, x.size());
      });
    const entry = (i, j) => indices.reduce((all, k) => all + table[i][k] * table[k][j], 0);
    const wanted = indices.map((i) => Array(5).fill(indices.map((j) => entry(i, j) - entry(i, 0))));
    expect(jit(f, { backend })(table, [1, 2, 3, 4, 5]).toArray()).toEqual(wanted);
  });

  test.each([1, 2, 3, 4, 5])("an index that passes through %i lookups", (lookups) => {
    const follow = (start, step) => indices.slice(0, lookups).reduce(step, start);
    const f = (a, links) =>
      array((i) => {
        const end = follow(i, (j) => links.get(j, i)).add(i);
        return a.get(end, end).add(a.get(i, i)).sqrt();
      });
    const wanted = indices.map((i) => {
      const end = clamp(follow(i, (j) => table[clamp(j)][i]) + i);
      return Math.sqrt(table[end][end] + table[i][i]);
    });
    const links = array((i, j) => i.mul(7).add(j.mul(3)).mod(11), [N, N]).eval();
    expect(jit(f, { backend })(table, links).toArray()).toEqual(wanted);
  });
});
