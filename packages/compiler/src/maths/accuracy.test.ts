import { wasm } from "@ein/backend-wasm";
import { build, run, STORAGE } from "@ein/core";
import { describe, expect, test } from "vitest";
import { LIBRARY_OPS } from "../loops/nodes.js";

/** Set this for a longer sweep, which also prints the largest error of each function. */
const ROUNDS = Number(process.env.EIN_ACCURACY_ROUNDS ?? 1);
const SAMPLES = 2 ** 14;
const ALLOWED_ULPS = 4;

const backend = wasm({ threads: 1 });

/** `op` over vectors, as a function of plain arrays. */
function mapped(op, dtype) {
  const params = ["x", "y"].map((name) => build.variable(name, build.type(dtype, 1)));
  const i = build.variable("i", build.type("i32"));
  const args = params.slice(0, Math[op].length).map((param) => build.get(param, i));
  const body = build.lambda([i], [build.operation(op, ...args)]);
  const loop = build.array({ count: build.size(params[0], 0), body, shapes: [[]] });
  const program = build.program(params, build.outputs(loop));
  return (xs, ys = xs) =>
    run(program, [new STORAGE[dtype](xs), new STORAGE[dtype](ys)], backend)[0].data;
}

const bytes = new DataView(new ArrayBuffer(16));

/** How many floats apart two values are. NaN, infinities and the sign of zero must be exact. */
function ulps(dtype, found, expected) {
  if (Object.is(found, expected)) return 0;
  if (found === expected || !Number.isFinite(found - expected)) return Infinity;
  if (dtype === "f32") {
    bytes.setFloat32(0, found);
    bytes.setFloat32(4, expected);
    return Math.abs(bytes.getUint32(0) - bytes.getUint32(4));
  }
  bytes.setFloat64(0, found);
  bytes.setFloat64(8, expected);
  const [high, low] = [
    bytes.getUint32(0) - bytes.getUint32(8),
    bytes.getUint32(4) - bytes.getUint32(12),
  ];
  return Math.abs(high * 2 ** 32 + low);
}

/** The V8 of Node 20 is itself hundreds of ulp out here, so a test below has the exact value. */
const isMathWrong = (op, x, y) =>
  op === "pow" &&
  Math.abs(y) > 2 ** 31 &&
  Math.abs(Math.abs(x) - 1) < 2 ** -19 &&
  Math.abs(x) !== 1;

function worstOf(op, dtype, f, xs, ys) {
  const round = dtype === "f32" ? Math.fround : Number;
  let worst = { error: 0 };
  f(xs, ys).forEach((found, k) => {
    const [x, y] = [round(xs[k]), round(ys[k])];
    const expected = round(Math[op](x, y));
    const error = isMathWrong(op, x, y) ? 0 : ulps(dtype, found, expected);
    if (error > worst.error) worst = { error, x, y, found, expected };
  });
  return worst;
}

/** Seeded uniform numbers with 53 random bits, from a xorshift generator. */
function uniform() {
  let state = 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  return (low, high) => low + (high - low) * (next() / 2 ** 32 + (next() >>> 11) / 2 ** 53);
}

/** Ways to draw an argument: from the whole exponent range, and from where the methods are weak. */
function distributions(dtype, between) {
  const [least, most] = dtype === "f64" ? [-1075, 1024] : [-150, 128];
  const signed = (x) => (between(0, 1) < 0.5 ? -x : x);
  return [
    () => signed(2 ** between(least, most)),
    () => signed(2 ** between(-60, 24)),
    () => signed(1 + signed(2 ** between(-54, 0))),
    () => between(-1, 1),
    () => between(-4, 4),
    () => between(-40, 40),
    () => between(least, most) * 0.7,
    () => (Math.floor(2 ** between(0, 21)) * Math.PI) / 2,
  ];
}

function secondArgument(op, x, k, draw, between) {
  if (k % 3 === 0) return draw();
  if (op === "atan2") return x * between(-3, 3);
  return k % 3 === 1 ? Math.round(between(-20, 20)) : between(-750, 712) / Math.log(Math.abs(x));
}

// biome-ignore format: a table
const SPECIALS = [
  0, 0.5, 1, 2, 3, 1 - 2 ** -53, 1 + 2 ** -52, 2 ** 53 - 1, 2 ** 53, 1e22, 1e300, Infinity, NaN,
  5e-324, 1e-310, 2.2250738585072014e-308, Number.MAX_VALUE, 1e-45, 1.2e-38, 3.4028234663852886e38,
  86, 88.72, 88.73, 89.4, 89.5, 103.9, 104, 707, 709.78, 709.79, 710.4, 710.5, 745.1, 745.2, 6400, 1.6e6,
].flatMap((x) => [x, -x]);
const FIRSTS = SPECIALS.flatMap(() => SPECIALS);
const SECONDS = SPECIALS.flatMap((y) => SPECIALS.map(() => y));

describe.each(
  LIBRARY_OPS.flatMap((op) => [
    [op, "f64"],
    [op, "f32"],
  ]),
)("%s in %s", (op, dtype) => {
  test("is close to Math on special values and over the whole range", { timeout: 0 }, () => {
    const [f, between] = [mapped(op, dtype), uniform()];
    let worst = worstOf(op, dtype, f, FIRSTS, SECONDS);
    for (let round = 0; round < ROUNDS; round++) {
      for (const draw of distributions(dtype, between)) {
        const xs = Array.from({ length: SAMPLES }, draw);
        const isBinary = Math[op].length === 2;
        const ys = isBinary ? xs.map((x, k) => secondArgument(op, x, k, draw, between)) : xs;
        const found = worstOf(op, dtype, f, xs, ys);
        if (found.error > worst.error) worst = found;
      }
    }
    if (ROUNDS > 1) process.stdout.write(`${op} ${dtype}: ${worst.error} ulp\n`);
    expect(worst.error, JSON.stringify(worst)).toBeLessThanOrEqual(ALLOWED_ULPS);
  });

  test("gives a value the same result wherever it is, and whatever is beside it", () => {
    const [f, between] = [mapped(op, dtype), uniform()];
    const xs = Array.from({ length: 301 }, (_, k) => (k % 3 ? between(0, 1) : SPECIALS[k % 71]));
    const ys = xs.map(() => between(0, 3));
    expect([...f(xs, ys)]).toEqual(xs.map((x, k) => f([x], [ys[k]])[0]));
  });
});

const range = (start, end) => Array.from({ length: end - start }, (_, k) => start + k);

test("log2 of a power of two is exact", () => {
  const exponents = range(-1074, 1024);
  const powers = [Number.MIN_VALUE];
  while (powers.length < exponents.length) powers.push(2 * powers.at(-1));
  expect([...mapped("log2", "f64")(powers)]).toEqual(exponents);
});

test("pow is exact where the result is a whole number below 2^53", () => {
  const cases = range(-200, 200)
    .flatMap((x) => range(0, 54).map((y) => [x, y, Number(BigInt(x) ** BigInt(y))]))
    .filter(([, , power]) => Number.isSafeInteger(power));
  const [xs, ys, powers] = [0, 1, 2].map((column) => cases.map((row) => row[column]));
  expect([...mapped("pow", "f64")(xs, ys)]).toEqual(powers);
});

test("pow is accurate for a huge power of a number close to 1", () => {
  const [found] = mapped("pow", "f64")([0.9999999116799171], [-7902797380.824454]);
  expect(ulps("f64", found, 1.3397292897228554e303)).toBeLessThanOrEqual(1);
});

test.each(["f64", "f32"])("tanh, sin and cos in %s never pass 1", (dtype) => {
  const between = uniform();
  const xs = range(0, 1e5).map((k) => (k % 2 ? between(5, 25) : (k * Math.PI) / 4));
  for (const op of ["tanh", "sin", "cos"]) {
    expect(mapped(op, dtype)(xs).filter((y) => Math.abs(y) > 1)).toHaveLength(0);
  }
});
