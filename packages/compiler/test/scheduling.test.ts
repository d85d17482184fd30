import { gat, hotspot, mandelbrot, matmul, pairwiseL1, stencil } from "@ein/examples";
import { argmin, array, concat, fold, int, minOf, scatter, sum, t, where } from "@ein/frontend";
import { describe, expect, test } from "vitest";
import { TARGETS } from "./compile-checked.js";
import {
  hasVectors,
  innermostLoops,
  loopsOf,
  ofKind,
  operationsIn,
  plainLoopsOf,
} from "./inspect.js";

const vector = t.vec(t.float);
const matrix = t.mat(t.float);
const cube = t.array(t.float, 3);

const vectorLoops = (block) => innermostLoops(block).filter(({ body }) => hasVectors(body));
const indexOperations = (block) =>
  ofKind(block, "compute")
    .filter(({ args }) => args.at(-1)?.dtype === "i32")
    .map(({ op }) => op);
const widestReduction = (block) =>
  innermostLoops(block).toSorted((a, b) => b.carried.length - a.carried.length)[0];

/** Expects vector loops that read whole vectors and neither clamp nor test an index. */
function expectCleanInterior(block) {
  const loops = vectorLoops(block);
  expect(loops.length).toBeGreaterThan(0);
  for (const { body } of loops) {
    // The last vector of a row steps back, which takes one `min` and no `max`.
    const tests = indexOperations(body).filter((op) => !["add", "sub", "mul", "min"].includes(op));
    expect(tests).toEqual([]);
    expect(indexOperations(body).filter((op) => op === "min").length).toBeLessThanOrEqual(1);
    expect(operationsIn(body)).not.toContain("pack");
  }
}

describe("clamps", () => {
  test("a direct read has none", () => {
    const loops = plainLoopsOf(
      (a, b) => array((i, j) => a.get(i, j).add(b.get(j))),
      [matrix, vector],
    );
    expect(
      indexOperations(ofKind(loops, "for")).filter((op) => op === "min" || op === "max"),
    ).toEqual([]);
  });

  test("a stencil's interior has no clamp, in scalar code", () => {
    const smooth = (x) =>
      array((i) =>
        x
          .get(i.sub(1))
          .add(x.get(i))
          .add(x.get(i.add(1))),
      );
    const [interior, edges] = plainLoopsOf(smooth, [vector]).filter(({ kind }) => kind === "for");
    expect(new Set(operationsIn(interior.body))).toEqual(new Set(["add"]));
    expect(operationsIn(edges.body)).toEqual(expect.arrayContaining(["min", "max"]));
  });

  test.each([
    ["a 2-D stencil", hotspot, [matrix, matrix, t.int]],
    ["a 3-D stencil with fixed faces", stencil, [cube, t.int]],
    [
      "a periodic boundary",
      (x) => array((i) => x.get(i).sub(x.get(i.add(1).mod(x.size())))),
      [vector],
    ],
    ["a fallback at the edges", (x) => array((i) => x.get(i).add(x.getOr(i.sub(2), 0))), [vector]],
    [
      "a shift by a run-time amount",
      (x, k) => array((i) => x.get(i).sub(x.get(i.add(k)))),
      [vector, t.int],
    ],
    ["a concatenation", (x, y) => concat(x, y), [vector, vector]],
  ])("nor has that of %s", (_, f, types) => expectCleanInterior(loopsOf(f, types)));

  test("nor has that of a convolution", () => {
    const blur = (x, w) =>
      array(
        (i, j) => sum((p, q) => x.get(i.add(p).sub(2), j.add(q).sub(2)).mul(w.get(p, q))),
        [x.size(0), x.size(1)],
      );
    const interior = ofKind(loopsOf(blur, [matrix, matrix]), "for").find(({ step }) => step > 1);
    expect(interior.index.name).toBe("j");
    expectCleanInterior([interior]);
  });
});

describe("vectors", () => {
  test.each([
    [t.float, 2],
    [t.float32, 4],
    [t.int, 4],
  ])("a map fills the register: %#", (type, lanes) => {
    const [{ body }] = vectorLoops(loopsOf((x) => x.map((v) => v.mul(v)), [t.vec(type)]));
    expect(new Set(ofKind(body, "load").map(({ result }) => result.lanes))).toEqual(
      new Set([lanes]),
    );
  });

  test("maths functions are arithmetic on vectors", () => {
    const [{ body }] = vectorLoops(loopsOf((x) => x.map((v) => v.exp().tanh()), [vector]));
    const common = body.filter(({ kind }) => kind === "compute");
    expect(common.length).toBeGreaterThan(20);
    expect(common.filter(({ op }) => op === "exp" || op === "tanh")).toEqual([]);
  });

  test("the contiguous axis is the vector axis, whether it is reduced or not", () => {
    const rows = widestReduction(loopsOf((m) => array((i) => sum((j) => m.get(i, j))), [matrix]));
    const columns = widestReduction(
      loopsOf((m) => array((j) => sum((i) => m.get(i, j))), [matrix]),
    );
    expect([rows.step > 1, columns.step > 1]).toEqual([true, false]);
    for (const { body, carried } of [rows, columns]) {
      expect(carried.length).toBeGreaterThanOrEqual(4);
      expect(ofKind(body, "load").every(({ result }) => result.lanes === 2)).toBe(true);
    }
  });

  test("a whileLoop runs under a mask", () => {
    const loops = ofKind(loopsOf(mandelbrot, [t.int, t.int]), "repeat");
    expect(loops.some(({ masked, test }) => masked && hasVectors(test))).toBe(true);
  });

  test("a search takes the minimum of blocks of vectors", () => {
    const [{ body }] = vectorLoops(loopsOf((x) => argmin((i) => x.get(i)), [vector]));
    expect(new Set(operationsIn(body))).toEqual(new Set(["min"]));
  });

  test("three coordinates leave the vector axis to the points", () => {
    const lengths = (p) => array((i) => sum((c) => p.get(i, c).pow(2), 3).sqrt());
    expect(
      vectorLoops(loopsOf(lengths, [matrix])).every(({ carried }) => carried.length === 0),
    ).toBe(true);
    expect(operationsIn(vectorLoops(loopsOf(lengths, [matrix])))).toContain("sqrt");
  });
});

describe.each([
  ["narrow", 8],
  ["wide", 24],
])("tiles on a %s machine", (name, accumulators) => {
  const minPlus = (a, b) => array((i, j) => minOf((k) => a.get(i, k).add(b.get(k, j))));
  const layers = (x, a, b) =>
    matmul(
      matmul(x, a).map((row) => row.map((v) => v.max(0))),
      b,
    );
  const four = t.array(t.float, 4);
  test.each([
    ["a matrix product", matmul, [matrix, matrix]],
    ["a distance with a strided operand", pairwiseL1, [matrix, matrix]],
    ["a min-plus product", minPlus, [matrix, matrix]],
    ["two layers with a row between them", layers, [matrix, matrix, matrix]],
    ["a batch whose shared axes are apart", gat, [cube, four, cube, cube, four, matrix]],
  ])("%s", (_, f, types) => {
    const { carried, body } = widestReduction(loopsOf(f, types, TARGETS[name]));
    expect(carried.length).toBeGreaterThanOrEqual(accumulators);
    expect(ofKind(body, "load").length).toBeLessThan(carried.length);
    expect(operationsIn(body)).not.toContain("pack");
  });
});

describe("threads", () => {
  const kernels = (f, types) => ofKind(loopsOf(f, types), "launch").map(({ kernel }) => kernel);
  const add = (a, b) => a.add(b);

  test.each([
    ["a map", (x) => x.map((v) => v.exp())],
    ["a sum", (x) => sum((i) => x.get(i))],
    ["a search", (x) => argmin((i) => x.get(i))],
    ["a custom reduce", (x) => x.reduce(0, (a, b) => where(b.ne(0), b, a))],
    [
      "a scatter",
      (x) =>
        scatter(
          array(() => 0, 16),
          x.map((v) => v.int()),
          x,
          add,
        ),
    ],
  ])("%s reads its input in a kernel", (_, f) => {
    const loops = loopsOf(f, [vector]);
    const readsInput = ({ kernel, args }) =>
      ofKind(kernel.body, "load").length > 0 &&
      args.some(({ name, lanes }) => lanes === 0 && name !== "t");
    expect(ofKind(loops, "launch").some(readsInput)).toBe(true);
  });

  test("a time loop stays outside its kernel, and no kernel allocates", () => {
    const loops = loopsOf(hotspot, [matrix, matrix, t.int]);
    expect(
      ofKind(
        loops.filter(({ kind }) => kind === "for"),
        "launch",
      ),
    ).toHaveLength(1);
    for (const { body } of kernels(matmul, [matrix, matrix]))
      expect(ofKind(body, "allocate")).toEqual([]);
  });

  test("a short loop and a sequential one get none", () => {
    expect(kernels(() => array((i) => i, 100), [])).toEqual([]);
    expect(kernels((n) => fold(int(0), (i, acc) => acc.mul(3).add(i), n), [t.int])).toEqual([]);
  });
});
