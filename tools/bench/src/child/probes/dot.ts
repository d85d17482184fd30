/** The fixed costs of a call, seen through a dot product. */

import { uniform } from "@ein/examples";
import { type Backend, type Float, jit, sum, type Vec } from "@ein/frontend";
import { LENGTHS, type Measurement, type Request } from "../../job.js";
import { median } from "../../statistics.js";
import { loadBackend } from "../backends.js";
import { needsMore, timed } from "../timing.js";

/** One call is too short for the clock, so they are timed in batches. */
const BATCH = 10_000;

type Pair = readonly [Float64Array, Float64Array];
type Dot = (u: Float64Array, v: Float64Array) => number;

function compileDot(backend: Backend): Dot {
  return jit((u: Vec<Float>, v: Vec<Float>) => sum((i) => u.get(i).mul(v.get(i))), { backend });
}

function pairOf(length: number): Pair {
  return [uniform(1, length).data, uniform(2, length).data];
}

function check(got: number, [u, v]: Pair): void {
  const expected = u.reduce((total, x, i) => total + x * v[i], 0);
  if (!(Math.abs(got - expected) <= 1e-10 * expected)) {
    throw new Error(`the dot product of ${u.length} elements is ${got}, not ${expected}`);
  }
}

/** Times repeated calls on 16 elements. */
export async function probeTinyCalls({ runner, budgetMs }: Request): Promise<Measurement> {
  const backend = await loadBackend(runner);
  const [u, v] = pairOf(16);
  const { value: dot, ms: makeMs } = timed(() => compileDot(backend()));
  const firstMs = makeMs + timed(() => dot(u, v)).ms;
  const batch = (): number => {
    let total = 0;
    for (let i = 0; i < BATCH; i++) total += dot(u, v);
    return total;
  };
  const times: number[] = [];
  while (needsMore(times, budgetMs)) {
    const { value, ms } = timed(batch);
    check(value / BATCH, [u, v]);
    times.push(ms);
  }
  return { firstMs, steadyMs: median(times) / BATCH };
}

/** Times one call at each of many lengths. The steady time is a mean, so a recompilation shows. */
export async function probeLengths({ runner }: Request): Promise<Measurement> {
  const backend = await loadBackend(runner);
  const pairs = Array.from({ length: LENGTHS }, (_, i) => pairOf(1 + 10 * i));
  const dot = compileDot(backend());
  const calls = pairs.map(([u, v]) => timed(() => dot(u, v)));
  for (const [at, { value }] of calls.entries()) check(value, pairs[at]);
  const [first, ...later] = calls.map(({ ms }) => ms);
  return { firstMs: first, steadyMs: later.reduce((total, ms) => total + ms) / later.length };
}
