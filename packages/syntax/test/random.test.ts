import { int } from "@ein/syntax";
import { describe, expect, test } from "vitest";
import { backends, staged, unmarked } from "./harness.js";
import { chooser, EDGES, randomSource, show } from "./random-source.js";

/** Set EIN_FUZZ to a larger factor for a longer search. */
const FACTOR = Number(process.env.EIN_FUZZ ?? 1);

const INTS = EDGES.filter((x) => Object.is(x | 0, x));

/** Ein's one difference here: a read goes to the nearest element. */
function clamping(values) {
  return new Proxy([...values], {
    get(target, key) {
      if (typeof key === "symbol" || key in Array.prototype) return target[key];
      return target[Math.min(Math.max(Math.trunc(Number(key)) || 0, 0), target.length - 1)];
    },
  });
}

function check(seed, backend) {
  const source = randomSource(seed, backend !== backends.interpreter);
  const [f, reference] = [staged(source, backend), unmarked(source)];
  const { below, pick } = chooser(-seed);
  const [Floats, count] = [seed % 5 ? Float64Array : Float32Array, seed % 3 ? int : Number];
  for (let round = 0; round < 3; round++) {
    const value = (edges) => (below(2) ? below(9) - 3 : pick(edges));
    const a = Floats.from({ length: 5 }, () => value(EDGES));
    const ints = Int32Array.from(a, () => value(INTS));
    const [x, n] = [value(EDGES), count === int ? below(6) - 1 : below(12) / 2 - 1];
    const rows = reference(clamping(a), clamping(ints), x, n);
    const expected = Array.isArray(rows[0])
      ? rows[0].map((_, at) => rows.map((row) => row[at]))
      : rows;
    const about = `seed ${seed} on ${[...a].map(show)}; ${ints}; ${show(x)}; ${n}\n${source}\n`;
    expect(() => f(a, ints, x, count(n)), about).not.toThrow();
    expect(f(a, ints, x, count(n)), about).toEqual(expected);
  }
}

describe("a random marked function gives what its source does as plain JavaScript", () => {
  test.each([
    ["interpreter", 400],
    ["cpu", 40],
    ["wasm", 40],
  ])("on %s", { timeout: 120_000 * FACTOR }, (name, count) => {
    for (let seed = 1; seed <= count * FACTOR; seed++) check(seed, backends[name]);
  });
});
