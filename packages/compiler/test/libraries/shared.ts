import { interpreter } from "@ein/core";
import { array, fold, int, jit, maxOf, prod, scatter, sum, where, wrap } from "@ein/frontend";
import { expect } from "vitest";

const picks = wrap(Int32Array.of(2, 0, 2, 9));
const weighted = (v) => sum((i) => v.get(i).mul(i.add(1).float()));

/** Scalar functions of a vector of four Floats, which between them use every kind of call. */
export const DIFFERENTIABLE = {
  "a matrix product": (x) => {
    const m = array((i, j) => x.get(i).sub(x.get(j).mul(2)));
    return maxOf((i, j) => sum((k) => m.get(i, k).mul(m.get(k, j))));
  },
  "shifts in a fold": (x) =>
    weighted(fold(x, (_, v) => array((i) => v.get(i).add(v.get(i.sub(1)).mul(0.5))), 3)),
  "a gather": (x) => sum((i) => x.get(picks.get(i))),
  "a scatter and an update": (x) =>
    weighted(scatter(x, picks, x, (a, b) => a.add(b)).with(int(1), x.get(2).mul(3))),
  "a choice": (x) => sum((i) => where(x.get(i).lt(1), x.get(i).mul(x.get(i)), x.get(i).abs())),
  "a product with a zero": (x) => prod((i) => x.get(i)),
  "a scan and a sort": (x) => weighted(x.sort().scan(0, (a, b) => a.add(b))),
  "maths functions": (x) =>
    sum((i) => {
      const v = x.get(i);
      return v
        .sin()
        .add(v.tanh())
        .add(v.cos().div(v.exp().add(1).log()));
    }),
};

/** The gradient by central differences, on the interpreter. */
export function slopesOf(f, point) {
  const compiled = jit(f, { backend: interpreter() });
  const at = (i, step) => compiled(point.with(i, point[i] + step));
  return point.map((_, i) => (at(i, 1e-5) - at(i, -1e-5)) / 2e-5);
}

/** Expects an error of this class and code, whose message matches the pattern. */
export function expectError(action, type, code, pattern) {
  expect(action).toThrow(type);
  expect(action).toThrow(
    expect.objectContaining({ code, message: expect.stringMatching(pattern) }),
  );
}

/** What the lowering to whole-array calls refuses of the conformance suite. */
export const refusesTests = ["inside a comprehension, a vector of any size may be reduced"];
