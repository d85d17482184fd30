import { mandelbrot, mriQ, nearest, pairwiseL1, shortestPaths, softmax } from "@ein/examples";
import { argmin, array, fold, int, maxOf, minOf, scatter, sum, t } from "@ein/frontend";
import { describe, expect, test } from "vitest";
import { innermostLoops, ofKind, operationsIn, plainLoopsOf } from "./inspect.js";

const vector = t.vec(t.float);
const matrix = t.mat(t.float);
const count = (block, op) => operationsIn(block).filter((name) => name === op).length;

/** How many run-time sizes are multiplied to give the length of each buffer. */
function bufferRanks(block) {
  const definitions = new Map(ofKind(block, "compute").map((s) => [s.result, s]));
  const rank = (operand) => {
    const definition = definitions.get(operand);
    if (!definition) return 0;
    if (definition.op === "toF64") return 1;
    const ranks = definition.args.map(rank);
    return definition.op === "mul" ? ranks[0] + ranks[1] : Math.max(...ranks);
  };
  return ofKind(block, "allocate").map(({ length }) => rank(length));
}

describe("fusion", () => {
  test("a chain of maps is one loop with no temporary", () => {
    const chain = (x) =>
      x
        .map((v) => v.exp())
        .map((v) => v.add(1))
        .map((v) => v.sqrt());
    const loops = plainLoopsOf(chain, [vector]);
    expect(ofKind(loops, "for")).toHaveLength(1);
    expect(ofKind(loops, "allocate")).toHaveLength(1);
    expect(ofKind(loops, "load")).toHaveLength(1);
  });

  test("so is a long chain of matrices with skip connections", () => {
    const chain = (start) => {
      let x = start;
      for (let layer = 0; layer < 100; layer++) {
        const input = x;
        const hidden = array((i, j) => input.get(i, j).tanh());
        x = array((i, j) => input.get(i, j).add(hidden.get(i, j)));
      }
      return x;
    };
    const loops = plainLoopsOf(chain, [matrix]);
    expect(ofKind(loops, "for")).toHaveLength(2);
    expect(ofKind(loops, "allocate")).toHaveLength(1);
    expect(count(loops, "tanh")).toBe(100);
  });

  test("a reduction of a map stores nothing", () => {
    const total = (m) => {
      const powers = array((i, j) => m.get(i, j).exp());
      return sum((j, i) => powers.get(i, j));
    };
    expect(ofKind(plainLoopsOf(total, [matrix]), "allocate")).toHaveLength(0);
  });

  test("what a row reads twice is computed once, in scratch for one row", () => {
    const loops = plainLoopsOf((m) => m.map(softmax), [matrix]);
    expect(count(loops, "exp")).toBe(1);
    expect(bufferRanks(loops)).toEqual([2, 1]);
    expect(loops.filter(({ kind }) => kind === "allocate")).toHaveLength(2);
  });

  test("a matrix of distances that is only searched is never stored", () => {
    const closest = (a, b) => {
      const distances = pairwiseL1(a, b);
      return array((i) => argmin((j) => distances.get(i, j)));
    };
    expect(Math.max(...bufferRanks(plainLoopsOf(closest, [matrix, matrix])))).toBe(1);
  });

  test("reductions over one range share a loop and their work", () => {
    const moments = (x) => [
      sum((i) => x.get(i).exp()),
      minOf((i) => x.get(i).exp()),
      maxOf((i) => x.get(i)),
    ];
    const loops = plainLoopsOf(moments, [vector]);
    expect(ofKind(loops, "for")).toHaveLength(1);
    expect(count(loops, "exp")).toBe(1);
  });

  test("a sine and a cosine of one angle share a loop", () => {
    const sums = ofKind(plainLoopsOf(mriQ, [matrix, matrix, vector]), "for").filter((loop) =>
      loop.body.some(({ op }) => op === "sin"),
    );
    expect(sums.length).toBeGreaterThan(0);
    for (const { body } of sums) expect(count(body, "cos")).toBe(count(body, "sin"));
  });

  test("a field that nothing reads is not computed", () => {
    const f = (x) => {
      const pairs = x.map((v) => ({ kept: v.exp(), dropped: v.sin() }));
      return array((i) => pairs.get(i).kept.add(pairs.get(i.add(1)).kept));
    };
    expect(count(plainLoopsOf(f, [vector]), "sin")).toBe(0);
  });
});

describe("hoisting", () => {
  test("work that depends only on the inner index is done once for each element", () => {
    const loops = plainLoopsOf(
      (a, b) => array((i, j) => a.get(i).mul(b.get(j).exp())),
      [vector, vector],
    );
    const outer = loops.filter(({ kind }) => kind === "for");
    expect(outer.map((loop) => [ofKind([loop], "for").length, count([loop], "exp")])).toEqual([
      [1, 1],
      [2, 0],
    ]);
  });

  test("a chain of products with a vector takes no cubic time", () => {
    const f = (a, b, v) => {
      const product = array((i, k) => sum((j) => a.get(i, j).mul(b.get(j, k))));
      return array((i) => sum((k) => product.get(i, k).mul(v.get(k))));
    };
    const depth = (block) =>
      Math.max(0, ...block.map((s) => (s.kind === "for" ? 1 + depth(s.body) : 0)));
    expect(depth(plainLoopsOf(f, [matrix, matrix, vector]))).toBe(2);
  });
});

describe("records cost nothing", () => {
  test("a matrix of class instances has the loops of a matrix of numbers", () => {
    const bare = (edges) =>
      fold(
        array((i, j) => i.eq(j).where(edges.get(i, j).min(0), edges.get(i, j))),
        (k, m) => array((i, j) => m.get(i, j).min(m.get(i, k).add(m.get(k, j)))),
      );
    const hottest = (f) =>
      innermostLoops(plainLoopsOf(f, [matrix]).filter((s) => s.carried?.length));
    const shapeOf = (f) => hottest(f).map(({ body }) => body.map((s) => s.op ?? s.kind));
    expect(shapeOf(shortestPaths)).toEqual(shapeOf(bare));
    expect(shapeOf(bare)).toHaveLength(1);
  });

  test("complex numbers live in registers", () => {
    const [iteration] = ofKind(plainLoopsOf(mandelbrot, [t.int, t.int]), "repeat");
    expect(iteration.carried).toHaveLength(3);
    expect([...iteration.test, ...iteration.body].every(({ kind }) => kind === "compute")).toBe(
      true,
    );
  });
});

describe("memory", () => {
  const steps = (loops) => loops.filter((s) => s.kind === "for").at(-1);

  test("a fold over arrays swaps two buffers", () => {
    const f = (x, n) => fold(x, (_, v) => array((i) => v.get(i).add(v.get(i.add(1)))), n);
    const loops = plainLoopsOf(f, [vector, t.int]);
    expect(ofKind(loops, "allocate")).toHaveLength(2);
    expect(ofKind(steps(loops).body, "allocate")).toHaveLength(0);
  });

  test("an update of a value that is dead writes one element", () => {
    const swaps = (x) => fold(x, (i, v) => v.with(i, v.get(int(0))).with(int(0), v.get(i)));
    const { body } = steps(plainLoopsOf(swaps, [vector]));
    expect(ofKind(body, "for")).toHaveLength(0);
    expect(ofKind(body, "store")).toHaveLength(2);
  });

  test("swapping two rows copies a row, and a small scatter into the state copies nothing", () => {
    const swaps = (m) => fold(m, (i, a) => a.with(i, a.get(int(0))).with(int(0), a.get(i)));
    const rowLoops = ofKind(steps(plainLoopsOf(swaps, [matrix])).body, "for");
    expect(rowLoops.flatMap(({ body }) => ofKind(body, "for"))).toEqual([]);

    const spread = (x) =>
      fold(
        x,
        (i, v) =>
          scatter(
            v,
            array((k) => i.add(k), 2),
            array((k) => v.get(i.sub(k)), 2),
          ),
        x.size(),
      );
    const inner = ofKind(steps(plainLoopsOf(spread, [vector])).body, "for");
    expect(inner.map(({ end }) => end.value)).toEqual([2]);
  });

  test("repeated searches update their array in place", () => {
    const { body } = steps(plainLoopsOf(nearest, [vector, vector, t.int]));
    const copies = ofKind(body, "for").filter(
      (loop) =>
        loop.body.every((s) => s.kind !== "for" && s.op !== "min") &&
        loop.body.some((s) => s.kind === "store"),
    );
    expect(copies).toEqual([]);
  });

  test("a scatter works in its result", () => {
    const histogram = (bins) =>
      scatter(
        array(() => int(0), 256),
        bins,
        bins.map(() => int(1)),
        (a, b) => a.add(b),
      );
    expect(ofKind(plainLoopsOf(histogram, [t.vec(t.int)]), "allocate")).toHaveLength(1);
  });
});
