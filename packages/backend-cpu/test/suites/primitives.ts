import { LIBRARY_OPS } from "@ein/compiler";
import { DTYPES, isFloat, SCALAR_OPS } from "@ein/core";
import { expect, test } from "vitest";
import { allocate, immediate, int, loopProgram, SPECIAL_VALUES, vector } from "./loops.js";

const COMPOSITE = [
  "gt",
  "ge",
  "mod",
  "floorDiv",
  "round",
  "sign",
  "isNaN",
  "isFinite",
  "stopGradient",
  "mulOrZero",
];
const SHIFTS = ["shl", "shr", "ushr"];
const COUNT = 256;
const is32 = (dtype) => dtype !== "f64" && dtype !== "i64";

/** Each case emits one value from the operands, and says what element `i` of it should be. */
function casesFor(target, dtype, lanes, xs, ys) {
  const cases = [];
  const add = (name, emit, expected) => cases.push({ name, emit, expected });
  const fits = (other) => lanes <= Math.max(1, target.vectorBytes / 8) || is32(other);
  const first = (i) => i - (i % lanes);
  const [zero, one] = SPECIAL_VALUES[dtype].slice(dtype.startsWith("f") ? 1 : 0);

  for (const [op, { arity, meanings, result }] of Object.entries(SCALAR_OPS)) {
    const meaning = meanings[dtype];
    if (!meaning || COMPOSITE.includes(op) || !fits(result ?? dtype)) continue;
    if ((op === "pow" || op === "rem") && !isFloat(dtype)) continue;
    if (lanes > 1 && SHIFTS.includes(op)) {
      add(
        `${op} by a scalar`,
        (b, x, y) => b.op(op, x, b.op("lane", y, int(0))),
        (i) => meaning(xs[i], ys[first(i)]),
      );
    }
    if (lanes > 1 && !target.hasVectorOp(op, dtype)) continue;
    add(
      op,
      (b, x, y) => b.op(op, ...[x, y].slice(0, arity)),
      (i) => meaning(xs[i], ys[i]),
    );
    if (arity === 1 || LIBRARY_OPS.includes(op)) continue;
    for (const value of SPECIAL_VALUES[dtype].filter((_, k) => [1, 4, 13, 15].includes(k))) {
      const constant = immediate(dtype, value, lanes);
      add(
        `${op} x ${value}`,
        (b, x) => b.op(op, x, constant),
        (i) => meaning(xs[i], value),
      );
      add(
        `${op} ${value} x`,
        (b, x) => b.op(op, constant, x),
        (i) => meaning(value, xs[i]),
      );
    }
  }
  add(
    "select",
    (b, x, y) => b.op("select", b.op("ne", x, immediate(dtype, one, lanes)), x, y),
    (i) => (xs[i] !== one ? xs[i] : ys[i]),
  );
  if (lanes === 1 && dtype.startsWith("i")) {
    const divisor = (b, y) => b.op("select", b.op("lt", b.op("abs", y), 2), 7, y);
    const { abs, rem } = SCALAR_OPS;
    const safe = (y) => (abs.meanings[dtype](y) < 2 ? y.constructor(7) : y);
    const remainder = (i) => rem.meanings[dtype](xs[i], safe(ys[i]));
    add("rem", (b, x, y) => b.op("rem", x, divisor(b, y)), remainder);
    add(
      "quotient",
      (b, x, y) => b.op("quotient", x, divisor(b, y)),
      (i) => (xs[i] - remainder(i)) / safe(ys[i]) + zero,
    );
  }
  if (target.fusedMultiplyAdd && isFloat(dtype)) {
    const tiny = dtype === "f64" ? 2 ** -30 : 2 ** -15;
    const near = (b, x, value) =>
      b.op("select", b.op("eq", x, x), value, b.op(`toF${dtype.slice(1)}`, b.op("ne", x, x)));
    add(
      "mulAdd",
      (b, x) => b.op("mulAdd", near(b, x, 1 + tiny), 1 - tiny, -1),
      (i) => (Number.isNaN(xs[i]) ? -tiny : -tiny * tiny),
    );
  }
  if (target.vectorBytes > 0 && dtype.startsWith("i")) {
    const floats = vector(dtype === "i32" ? "f32" : "f64", xs.map(Number)).data;
    const bits = new (vector(dtype, []).data.constructor)(floats.buffer);
    const convert = (b, x) => b.perLane(dtype === "i32" ? "toF32" : "toF64", [x]);
    add(
      "bitcast of a float",
      (b, x) => b.op("bitcast", convert(b, x)),
      (i) => bits[i],
    );
    add(
      "bitcast to a float",
      (b, x) => b.op("bitcast", b.op("bitcast", convert(b, x))),
      (i) => floats[i],
    );
  }
  if (lanes === 1) return cases;

  const range = Array.from({ length: lanes }, (_, lane) => lane);
  const mirrored = (i) => ys[i ^ (lanes - 1)];
  add(
    "splat",
    (b, _, y) => b.splat(b.op("lane", y, int(1)), lanes),
    (i) => ys[first(i) + 1],
  );
  add(
    "splat of a load",
    (b, _x, _y, load) => b.splat(load(1), lanes),
    (i) => ys[first(i) + 1],
  );
  add(
    "pack of loads",
    (b, _x, _y, load) => b.op("pack", ...range.toReversed().map(load)),
    mirrored,
  );
  add(
    "pack",
    (b, _, y, load) =>
      b.op("pack", ...range.toReversed().map((k) => (k % 2 ? b.op("lane", y, int(k)) : load(k)))),
    mirrored,
  );
  for (const distance of range.slice(1)) {
    add(
      `swapLanes ${distance}`,
      (b, _, y) => b.op("swapLanes", y, int(distance)),
      (i) => ys[i ^ distance],
    );
  }
  add(
    "anyLane",
    (b, x, y) => b.splat(b.op("anyLane", b.op("eq", x, y)), lanes),
    (i) => range.some((lane) => xs[first(i) + lane] === ys[first(i) + lane]),
  );
  return cases;
}

function agrees(name, dtype, actual, expected) {
  if (dtype === "bool") return actual === Number(expected);
  if (Object.is(actual, expected)) return true;
  if (/^(min|max)/.test(name)) return actual === expected;
  const ulp = dtype === "f64" ? 2 ** -52 : 2 ** -23;
  return LIBRARY_OPS.includes(name) && Math.abs(actual / expected - 1) <= 2 * ulp;
}

/** A program that does every primitive on vectors `x` and `y`, and a check of its results. */
export function primitivesOf(target, dtype, lanes) {
  const values = SPECIAL_VALUES[dtype];
  const xs = Array.from({ length: COUNT }, (_, i) => values[(i + (i >> 4)) % 16]);
  const ys = Array.from({ length: COUNT }, (_, i) => values[i % 16]);
  const cases = casesFor(target, dtype, lanes, xs, ys);
  const input = [dtype, 1];
  const places = [];
  // One loop and one buffer for each dtype, as a C compiler takes far longer over one for each case.
  const program = loopProgram([input, input], (b, [x, y]) => {
    const shape = [int(cases.length * COUNT)];
    const outs = DTYPES.map((type) => allocate(b, type, shape[0]));
    b.each({ end: x.shape[0], step: lanes }, (i) => {
      const load = (lane) => b.load(y.value, b.op("add", i, lane));
      for (const [position, { emit }] of cases.entries()) {
        const value = emit(b, b.load(x.value, i, lanes), b.load(y.value, i, lanes), load);
        places.push(DTYPES.indexOf(value.dtype));
        b.store(outs[places[position]], b.op("add", i, position * COUNT), value);
      }
    });
    return outs.map((value) => ({ value, shape }));
  });
  const faults = (results) =>
    cases.flatMap(({ name, expected }, position) => {
      const data = results[places[position]].data.subarray(position * COUNT);
      const type = DTYPES[places[position]];
      const i = xs.findIndex((_, k) => !agrees(name, type, data[k], expected(k)));
      return i < 0 ? [] : [`${name}(${xs[i]}, ${ys[i]}) gave ${data[i]}, not ${expected(i)}`];
    });
  return { program, inputs: [vector(dtype, xs), vector(dtype, ys)], faults };
}

/** Each dtype, with each number of lanes that it can have. */
export function typesOf(target) {
  const counts = target.vectorBytes ? [1, target.vectorBytes / 8, target.vectorBytes / 4] : [1];
  return DTYPES.flatMap((dtype) => counts.slice(0, is32(dtype) ? 3 : 2).map((n) => [dtype, n]));
}

/** Every primitive on every pair of special values. */
export function testPrimitives(target, build, types = typesOf(target)) {
  test.each(types)("primitives on %s in %i lanes", (dtype, lanes) => {
    const { program, inputs, faults } = primitivesOf(target, dtype, lanes);
    expect(faults(build(program).run(inputs))).toEqual([]);
  });
}
