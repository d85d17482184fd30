import { EinTypeError, LimitError, ShapeError, Tensor, tensor } from "@ein/core";
import { array, bool, evaluate, float32, int, int64, jit, sum, wrap } from "@ein/frontend";
import { describe, expect, test } from "vitest";
import { readNpy, readNpz, writeNpy, writeNpz } from "../src/index.js";
import { expectError } from "./expect-error.js";
import { fixture } from "./files.js";

describe("writeNpy", () => {
  test.each(["version-1.npy", "scalar.npy", "empty.npy"])("gives the bytes of %s", (name) => {
    expect(writeNpy(readNpy(fixture(name)))).toStrictEqual(fixture(name));
  });

  const data = Float32Array.of(0, 1, 2, 3, 4, 5);
  test.each([
    ["nested arrays", [[1], [2]], tensor([1, 2], [2, 1])],
    ["booleans", [true, false], tensor([true, false])],
    ["bigints", [-1n], tensor([-1n])],
    ["no elements", [], tensor([])],
    ["part of a typed array", data.subarray(1, 3), tensor(Float32Array.of(1, 2))],
    ["bytes", Buffer.of(255), tensor(Int32Array.of(255))],
    ["a Uint32Array", Uint32Array.of(2 ** 32 - 1), tensor([2n ** 32n - 1n])],
    ["a view", { data, shape: [2], stride: [-2], offset: 5 }, tensor(Float32Array.of(5, 3))],
    ["a number", -0, -0],
    ["a bigint", 5n, 5n],
    ["a boolean", false, false],
  ])("takes %s", (_, input, expected) => {
    expect(readNpy(writeNpy(input))).toStrictEqual(expected);
  });

  test.each([
    ["<i4", int(-3), -3],
    ["<f4", float32(0.5), 0.5],
    ["<i8", int64(3), 3n],
    ["|b1", bool(false), false],
  ])("keeps the dtype %s of a constant", (descr, constant, value) => {
    const bytes = writeNpy(constant);
    expect(Buffer.from(bytes).toString()).toContain(`'descr': '${descr}'`);
    expect(readNpy(bytes)).toBe(value);
  });

  test.each([
    ["text", EinTypeError, "invalid-input", "is the string"],
    [null, EinTypeError, "invalid-input", "is null"],
    [{ x: [1] }, EinTypeError, "invalid-input", "writeNpz"],
    [2n ** 63n, EinTypeError, "inexact-input", "cannot hold"],
    [array((i) => i, 3), EinTypeError, "input-type", /staged value.*\nCall .eval/],
    [int(1).add(1), EinTypeError, "input-type", "staged value"],
    [[[1], [1, 2]], ShapeError, "ragged-input", "the input of writeNpy is ragged"],
    [new Tensor("f64", [3], new Float64Array(2)), ShapeError, "shape-mismatch", "has 2 elements"],
  ])("refuses bad input %#", (input, type, code, message) => {
    expectError(() => writeNpy(input), type, code, message);
  });
});

describe("writeNpz", () => {
  const roundTrip = (record) => readNpz(writeNpz(record));
  const u = tensor([1, 2]);

  test("stores by default, and compresses on request", () => {
    const record = { zeros: tensor(new Float64Array(1000)) };
    const [stored, compressed] = [writeNpz(record), writeNpz(record, { compress: true })];
    expect(stored.length).toBeGreaterThan(8000);
    expect(compressed.length).toBeLessThan(400);
    expect([readNpz(stored), readNpz(compressed)]).toStrictEqual([record, record]);
  });

  test("dates its entries as NumPy does", () => {
    expect(writeNpz({ u }).slice(10, 14)).toEqual(fixture("stored.npz").slice(10, 14));
  });

  test("writes back any name that NumPy saves, in order", () => {
    const record = readNpz(fixture("names.npz"));
    expect(Object.entries(roundTrip(record))).toStrictEqual(Object.entries(record));
  });

  test("takes the results of evaluate, and what is read goes into jit", () => {
    const x = wrap([1, 2]);
    const total = sum((i) => x.get(i));
    const points = array((i) => ({ at: i, big: x.get(i).gt(1) }));
    const record = roundTrip(
      evaluate({ total, points, pair: [x, total], test: [total, bool(true)] }),
    );
    expect(record).toStrictEqual({
      total: 3,
      "points/at": tensor(Int32Array.of(0, 1)),
      "points/big": tensor([false, true]),
      "pair/0": u,
      "pair/1": 3,
      "test/0": 3,
      "test/1": true,
    });
    expect(jit((r) => r["pair/0"].get(1).mul(r.total))(record)).toBe(6);
  });

  test("names the items of a tuple as numpy.savez does", () => {
    expect(roundTrip([u, 1])).toStrictEqual({ arr_0: u, arr_1: 1 });
  });

  test("tells tuples from data", () => {
    const rows = [Float64Array.of(1), Float64Array.of(2)];
    expect(roundTrip({ list: [1, 2], rows, deep: [[u], [{ u }]] })).toStrictEqual({
      list: u,
      rows: tensor([[1], [2]]),
      "deep/0/0": u,
      "deep/1/0/u": u,
    });
  });

  test("data and shape are two entries at the top, and one view below it", () => {
    const view = { data: [1, 2], shape: [2] };
    expect(roundTrip(view)).toStrictEqual({ data: u, shape: tensor([2]) });
    expect(roundTrip({ view })).toStrictEqual({ view: u });
  });

  test("writes an empty record", () => {
    expect(writeNpz({})).toStrictEqual(fixture("none.npz"));
  });

  const cycle = {};
  cycle.self = cycle;
  test.each([
    [u, EinTypeError, "invalid-input", /\(Tensor\)\n.*writeNpy/],
    [new Map([["u", u]]), EinTypeError, "invalid-input", "(Map)"],
    [{ a: { b: undefined } }, EinTypeError, "invalid-input", 'field "a/b" is undefined'],
    [{ a: Promise.resolve(u) }, EinTypeError, "invalid-input", 'field "a" is an object (Promise)'],
    [{ a: [[1], []] }, ShapeError, "ragged-input", 'field "a" is ragged'],
    [{ "a/b": 1, a: { b: 2 } }, EinTypeError, "invalid-entry-name", '"a/b" belongs to two fields'],
    [{ "a\0b": 1 }, EinTypeError, "invalid-entry-name", "has a NUL"],
    [{ "\ud800": 1 }, EinTypeError, "invalid-entry-name", "surrogate"],
    [{ ["é".repeat(32766)]: 1 }, EinTypeError, "invalid-entry-name", "longer than 65531 bytes"],
    [cycle, LimitError, "record-too-deep", "contains itself"],
  ])("refuses bad record %#", (record, type, code, message) => {
    expectError(() => writeNpz(record), type, code, message);
  });

  test.each([
    [{ compressed: true }, 'no option "compressed"'],
    [{ compress: 9 }, "not a boolean"],
  ])("refuses the options %o", (options, message) => {
    expectError(() => writeNpz({}, options), EinTypeError, "bad-option", message);
  });
});

test.each([writeNpy, writeNpz])("a path first, as in NumPy, is told how to save: %o", (write) => {
  const fix = `writeFileSync(path, ${write.name}(data))`;
  expectError(() => write("out.npy", { x: [1] }), EinTypeError, "invalid-input", fix);
});
