import fc from "fast-check";
import { expect, test } from "vitest";
import { Builder } from "../loops/builder.js";
import { int, register } from "../loops/operands.js";
import { foldableLoads } from "./foldable-loads.js";
import { nextMoves } from "./moves.js";
import { Slots } from "./slots.js";

test("a chain needs one variable", () => {
  const builder = new Builder();
  const input = register("x", "f64");
  let value = input;
  for (let step = 0; step < 100_000; step++) value = builder.op("add", value, 1);
  expect(new Slots([input], builder.block).types).toHaveLength(1);
});

test("a register that a loop reads keeps its variable until the loop ends", () => {
  const builder = new Builder();
  const [step, end] = [register("step", "i32"), register("end", "i32")];
  const inner = [];
  builder.loop({ end }, [int(0)], (index, [total]) => {
    inner.push(builder.op("add", total, step));
    inner.push(builder.op("mul", inner[0], index));
    return [inner[1]];
  });
  const slots = new Slots([step, end], builder.block);
  const [{ index, carried }] = builder.block;
  const pinned = [step, end, index, carried[0].current].map((each) => slots.of(each));
  expect(new Set(pinned).size).toBe(4);
  expect(inner.filter((each) => pinned.includes(slots.of(each)))).toEqual([]);
  expect(slots.of(carried[0].result)).toBe(slots.of(carried[0].current));
});

test("the moves of carried values act as if they were all made at once", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(), { minLength: 1, maxLength: 8 }), (picks) => {
      const sources = picks.map((pick) => pick % picks.length);
      const builder = new Builder();
      builder.loop({ end: int(1) }, sources.map(int), (_, all) => sources.map((k) => all[k]));
      const [{ carried }] = builder.block;
      const slots = new Slots([], builder.block);
      const variables = new Map(carried.map(({ current }, k) => [slots.of(current), k]));
      for (const { target, source } of nextMoves(slots, carried)) {
        variables.set(slots.of(target), variables.get(slots.of(source)));
      }
      expect(carried.map(({ current }) => variables.get(slots.of(current)))).toEqual(sources);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a load is folded only if nothing else reads it and no store comes between", () => {
  const builder = new Builder();
  const [buffer, index] = [register("a", "f64", 0), register("i", "i32")];
  const overwritten = builder.load(buffer, int(0));
  builder.store(buffer, int(0), builder.load(buffer, int(1)));
  const shared = builder.load(buffer, int(2));
  const folded = builder.load(buffer, index);
  const later = builder.op("add", int(1), 2);
  for (const value of [overwritten, shared, shared, folded]) builder.splat(value, 2);
  const loads = foldableLoads(builder.block);
  expect([...loads.keys()]).toHaveLength(1);
  expect(loads.has(folded)).toBe(true);
  const slots = new Slots([buffer, index], builder.block, loads);
  expect(slots.of(later)).not.toBe(slots.of(index));
});
