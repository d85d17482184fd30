import { LimitError } from "@ein/core";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { allocate, immediate, int, loopProgram } from "../../backend-cpu/test/suites/loops.js";
import { build } from "../src/build.js";
import { arenaKeeper } from "../src/runtime/arena-keeper.js";
import { Heap } from "../src/runtime/heap.js";
import { Memory } from "../src/runtime/memory.js";

const FEATURES = { sharedMemory: true, relaxedSimd: false };
const keeper = arenaKeeper(true);

/** Takes room for `length` doubles without touching it, and uses a buffer above that. */
const above = build(
  loopProgram([["f64", 0]], (b, [length]) => {
    const [low, high] = [length.value, int(4)].map((size) => allocate(b, "f64", size));
    const last = b.op("sub", b.op("toI32", length.value), 1);
    b.store(low, last, length.value);
    b.store(high, int(0), immediate("f64", 5, 2));
    b.store(high, int(2), b.load(low, last));
    return [{ value: high, shape: [int(3)] }];
  }),
  FEATURES,
  2,
);

afterEach(() => vi.useRealTimers());

test("blocks are aligned, never overlap, and all come back", () => {
  const heap = new Heap(new Memory(false));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.boolean(), fc.integer({ min: 1, max: 3000 })), {
        maxLength: 80,
        size: "max",
      }),
      (steps) => {
        heap.enter();
        const first = heap.allocate(1, false);
        heap.free(first);
        const live = [];
        for (const [frees, size] of steps) {
          if (frees && live.length > 0) {
            heap.free(live.splice(size % live.length, 1)[0].start);
            continue;
          }
          const start = heap.allocate(size, false);
          expect(start % 64).toBe(0);
          expect(live.filter((other) => other.start < start + size && start < other.end)).toEqual(
            [],
          );
          live.push({ start, end: start + size });
        }
        for (const { start } of live) heap.free(start);
        expect(heap.allocate(500_000, false)).toBe(first);
        heap.leave();
      },
    ),
    { seed: 1 },
  );
});

test("a large memory is kept while it is used, and dropped when idle", () => {
  vi.useFakeTimers();
  above.run([2e7]);
  const { arena } = keeper;
  for (let call = 0; call < 100; call++) {
    above.run([call % 5 === 0 ? 2e7 : 1]);
    vi.advanceTimersByTime(100);
  }
  expect(keeper.arena === arena).toBe(true);
  vi.advanceTimersByTime(5000);
  expect(keeper.arena).toBeUndefined();
});

test("a run of small calls drops a large memory, but not over and over", () => {
  const arenas = new Set();
  for (let round = 0; round < 10; round++) {
    above.run([2e7]);
    arenas.add(keeper.arena);
    for (let call = 0; call < 100; call++) above.run([1]);
    if (round === 0) expect(keeper.arena.memory.size).toBeLessThan(2 ** 24);
  }
  expect(arenas.size).toBeLessThanOrEqual(3);
});

test("addresses above 2 GiB work", () => {
  expect([...above.run([4e8])[0].data]).toEqual([5, 5, 4e8]);
});

test("past 4 GiB the error names the way out, and the next call works", () => {
  expect(() => above.run([6e8])).toThrow(LimitError);
  expect(() => above.run([6e8])).toThrow(
    /at least 4.47 GiB .* has 4 GiB\nUse native\(\) or cpu\(\)/,
  );
  expect([...above.run([7])[0].data]).toEqual([5, 5, 7]);
});
