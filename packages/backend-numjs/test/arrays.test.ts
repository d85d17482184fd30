import nj, { NdArray } from "@d4c/numjs";
import { numjs } from "@ein/backend-numjs";
import { array, EinTypeError, ext, jit, sum, t, wrap } from "@ein/frontend";
import { expect, test } from "vitest";
import { expectError } from "../../compiler/test/libraries/shared.js";

const backend = numjs();
const matmul = jit((a, b) => array((i, j) => sum((k) => a.get(i, k).mul(b.get(k, j)))), {
  backend,
});

test("views go in, and what comes out works with the library's methods", () => {
  const a = nj.array([
    [1, 2],
    [3, 4],
  ]);
  const product = matmul(a.T, a.slice(null, [null, null, -1]));
  expect(product).toBeInstanceOf(NdArray);
  expect(product.add(1).tolist()).toEqual([
    [15, 11],
    [21, 15],
  ]);
  expect(a.tolist()).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test("a result has its own elements, even where they are all one value", () => {
  const ones = array(() => 1, 3).eval({ backend });
  ones.set(0, 5);
  expect(ones.tolist()).toEqual([5, 1, 1]);
});

test("an array of the original numjs is taken by its form", () => {
  const original = { selection: nj.float64([1, 2]).selection, tolist: () => [1, 2] };
  expect(sum((i) => wrap(original).get(i)).eval({ backend })).toBe(3);
  expect(backend.toTensor(original).toArray()).toEqual([1, 2]);
});

test("Bools are bytes, which toTensor knows again", () => {
  const flags = array((i) => i.gt(0), 2).eval({ backend });
  expect([flags.tolist(), backend.toTensor(flags).toArray()]).toEqual([
    [0, 1],
    [false, true],
  ]);
});

test("a batched ext gets numjs arrays, with or without a batch", () => {
  const sigmoid = ext([t.float], t.float, () => Number.NaN, { batched: (x) => nj.sigmoid(x) });
  const f = jit((x) => [x.map(sigmoid), sigmoid(x.get(0))], { backend });
  const [all, first] = f([0, 0]);
  expect([all.tolist(), first]).toEqual([[0.5, 0.5], 0.5]);
});

test("a batched ext must give a numjs array", () => {
  const bad = ext([t.float], t.float, Math.abs, { batched: (x) => x.tolist() });
  const action = () => wrap([1]).map(bad).eval({ backend });
  expectError(action, EinTypeError, "batched-result", /did not give a numjs array of dtype f64/);
});
