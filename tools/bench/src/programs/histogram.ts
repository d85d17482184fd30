import { type Data, uniform } from "@ein/examples";
import { array, type Float, type Int, int, scatter, type Vec } from "@ein/frontend";
import { type Benchmark, benchmark } from "../benchmark.js";

function count(values: Vec<Float>, bins: Int): Vec<Int> {
  return scatter(
    array(() => int(0), bins),
    values.map((x) => x.mul(bins.float()).int()),
    values.map(() => int(1)),
    (m, n) => m.add(n),
  );
}

function loops({ data }: Data, bins: number): Int32Array {
  const counts = new Int32Array(bins);
  for (let i = 0; i < data.length; i++) counts[(data[i] * bins) | 0]++;
  return counts;
}

/** How many values from [0, 1) fall in each of some equal bins. */
export const histogram: Benchmark = benchmark({
  name: "histogram",
  f: count,
  loops,
  inputs: (n, bins) => [uniform(1, n), bins],
  small: [101, 7],
  full: [5_000_000, 256],
  growth: [1, 0],
});
