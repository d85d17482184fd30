import { array, fold, type Int, int, type Vec, where } from "@ein/frontend";
import { type Benchmark, benchmark, type Ints } from "../benchmark.js";
import { integers } from "./integers.js";

function bestValues(weights: Vec<Int>, values: Vec<Int>, capacity: Int): Vec<Int> {
  return fold(
    array(() => int(0), capacity.add(1)),
    (item, best) =>
      array((room) => {
        const left = room.sub(weights.get(item));
        const taken = best.get(left).add(values.get(item));
        return where(left.ge(0), best.get(room).max(taken), best.get(room));
      }),
  );
}

function loops({ data: weights }: Ints, { data: values }: Ints, capacity: number): Int32Array {
  const best = new Int32Array(capacity + 1);
  for (let item = 0; item < weights.length; item++) {
    const weight = weights[item];
    const value = values[item];
    for (let room = capacity; room >= weight; room--) {
      const taken = best[room - weight] + value;
      if (taken > best[room]) best[room] = taken;
    }
  }
  return best;
}

/** The 0/1 knapsack problem: the best value for each capacity up to a limit. */
export const knapsack: Benchmark = benchmark({
  name: "knapsack",
  f: bestValues,
  loops,
  inputs: (items, capacity) => [integers(1, 1, 400, items), integers(2, 1, 1000, items), capacity],
  small: [11, 701],
  full: [1000, 50_000],
  growth: [1 / 2, 1 / 2],
});
