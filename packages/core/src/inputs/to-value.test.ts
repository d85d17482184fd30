import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { expectError } from "../../test/programs.js";
import { build, EinTypeError, LimitError, ShapeError, Tensor, tensor } from "../index.js";
import { isArrayInput, toValue, toValueOfType } from "../internal/index.js";

const summary = (value) => [value.dtype, value.toArray()];
const seven = Float64Array.of(0, 1, 2, 3, 4, 5, 6);

describe("accepted forms", () => {
  test.each([1.5, true, false, -3n])("the scalar %s", (x) => expect(toValue(x)).toBe(x));

  // biome-ignore format: one case to a line
  test.each([
    ["nested numbers", [[1, 2], [3, 4]], "f64", [[1, 2], [3, 4]]],
    ["empty rows", [[], []], "f64", [[], []]],
    ["booleans", [false, true], "bool", [false, true]],
    ["bigints", [1n], "i64", [1n]],
    ["rows that are typed arrays", [Int8Array.of(-1), Int32Array.of(2)], "i32", [[-1], [2]]],
    ["rows of several forms", [tensor([1]), [2], Float64Array.of(3)], "f64", [[1], [2], [3]]],
    ["clamped bytes", Uint8ClampedArray.of(255), "i32", [255]],
    ["a Buffer", Buffer.from([7, 200]), "i32", [7, 200]],
    ["unsigned 32-bit integers", Uint32Array.of(2 ** 32 - 1), "i64", [2n ** 32n - 1n]],
    ["unsigned 64-bit integers", BigUint64Array.of(5n), "i64", [5n]],
    ["a strided view", { data: seven, shape: [2, 3], stride: [1, 2], offset: 1 }, "f64", [[1, 3, 5], [2, 4, 6]]],
    ["a reversed view", { data: seven, shape: [3], stride: [-2], offset: 6 }, "f64", [6, 4, 2]],
    ["a broadcast view", { data: Uint32Array.of(4), shape: [2], stride: [0] }, "i64", [4n, 4n]],
    ["an empty view", { data: seven, shape: [0], stride: [1], offset: 99 }, "f64", []],
    ["a view of a plain array", { data: [1, 2], shape: [2, 1] }, "f64", [[1], [2]]],
    ["a numjs array", { selection: { data: [1, 2], shape: [2] }, tolist() {} }, "f64", [1, 2]],
    ["ImageData", { [Symbol.toStringTag]: "ImageData", width: 1, height: 1, data: Uint8ClampedArray.of(1, 2, 3, 4) }, "i32", [[[1, 2, 3, 4]]]],
    ["a cloned Tensor", structuredClone(tensor([true])), "bool", [true]],
    ["arrays of another realm", runInNewContext("[[1], Float64Array.of(2)]"), "f64", [[1], [2]]],
  ])("%s", (_, input, dtype, elements) => {
    expect(isArrayInput(input)).toBe(true);
    expect(summary(toValue(input))).toEqual([dtype, elements]);
  });

  test("the fields of an ImageData are an image only where an array is wanted", () => {
    const fields = { width: 1, height: 1, data: Uint8ClampedArray.of(1, 2, 3, 4) };
    expect(isArrayInput(fields)).toBe(false);
    expect(tensor(fields).toArray()).toEqual([[[1, 2, 3, 4]]]);
    expect(toValueOfType(fields, build.type("i32", 3)).shape).toEqual([1, 1, 4]);
  });

  test("native dtypes are not copied", () => {
    const foreign = runInNewContext("Float32Array.of(1, 2, 3).subarray(1)");
    const made = tensor([1]);
    expect(toValue(made)).toBe(made);
    expect(toValue(seven).data).toBe(seven);
    expect(toValue({ data: seven, shape: [2, 2], offset: 3 }).data.buffer).toBe(seven.buffer);
    expect(toValue(foreign).data.buffer).toBe(foreign.buffer);
    expect(toValue(foreign).data).toStrictEqual(Float32Array.of(2, 3));
  });

  test("the bytes of a Bool tensor become 0 or 1, in a copy", () => {
    const bytes = Uint8Array.of(0, 255);
    expect(toValue(new Tensor("bool", [2], bytes)).data).toEqual(Uint8Array.of(0, 1));
    expect(bytes[1]).toBe(255);
  });

  test("records and scalars are not arrays", () => {
    const records = [{ data: [1] }, { data: seven, shape: 2 }, { selection: tensor([1]) }];
    expect([...records, 1, null, "text"].filter(isArrayInput)).toEqual([]);
  });
});

describe("refused forms", () => {
  const cyclic = [];
  cyclic.push(cyclic);

  // biome-ignore format: one case to a line
  test.each([
    [[[1, 2], [3]], ShapeError, "ragged-input", "[1] has length 1, but [0] has shape [2]"],
    [[[1], 2], ShapeError, "ragged-input", "[1] is a scalar, but [0] has shape [1]"],
    [[1, [2]], ShapeError, "ragged-input", "[1] is an array, but [0] is a scalar"],
    [[seven, seven.subarray(1)], ShapeError, "ragged-input", "[1] has shape [6], but [0] has shape [7]"],
    [[[1, 2], new Array(2)], EinTypeError, "invalid-input", "at [1, 0] is a hole"],
    [[[1, "2"]], EinTypeError, "invalid-input", 'at [0, 1] is the string "2"'],
    [[[1], null], EinTypeError, "invalid-input", "at [1] is null"],
    [[1, true], EinTypeError, "input-type", "at [1] is true, where the type is Float"],
    [[seven, new Int32Array(7)], EinTypeError, "input-type", "at [1] holds Int, but the first element holds Float"],
    [undefined, EinTypeError, "invalid-input", "the input is undefined"],
    [new DataView(seven.buffer), EinTypeError, "invalid-input", "an object (DataView)"],
    [2n ** 63n, EinTypeError, "inexact-input", "which an Int64 cannot hold"],
    [BigUint64Array.of(0n, 2n ** 63n), EinTypeError, "inexact-input", "at [1] is 9223372036854775808n"],
    [{ data: [1, "x"], shape: [1, 2] }, EinTypeError, "invalid-input", 'at [0, 1] is the string "x"'],
    [{ data: seven, shape: [2, 3], stride: [5, 1] }, ShapeError, "view-out-of-range", "at [1, 2] is position 7"],
    [{ data: seven, shape: [2], stride: [-1] }, ShapeError, "view-out-of-range", "at [1] is position -1"],
    [{ data: seven, shape: [2], stride: [1, 1] }, ShapeError, "invalid-view", "one whole stride for each axis"],
    [{ data: seven, shape: [2, 3] }, ShapeError, "shape-mismatch", "has 7 elements"],
    [new Tensor("f64", [9], seven), ShapeError, "shape-mismatch", "has 7 elements"],
    [{ data: seven, shape: [1e6, 1e6], stride: [0, 0] }, LimitError, "too-many-elements", "1000000000000 elements"],
    [cyclic, LimitError, "too-many-axes", "limit of 32 axes"],
  ])("case %#", (input, errorClass, code, message) => {
    expectError(() => toValue(input), errorClass, code, message);
  });

  test("a huge nested array fails before it is read", () => {
    const rows = new Array(1e5).fill(new Array(1e5).fill(0));
    expectError(() => toValue(rows), LimitError, "too-many-elements", "10000000000 elements");
  });
});

describe("toValueOfType", () => {
  const as = (input, dtype, rank = 0) => toValueOfType(input, build.type(dtype, rank), "x");

  test("gives plain numbers the dtype that is asked for", () => {
    expect([as(-0, "i32"), as(3, "i64"), as(0.1, "f32")]).toEqual([0, 3n, Math.fround(0.1)]);
    expect(summary(as([[1, 2]], "i32", 2))).toEqual(["i32", [[1, 2]]]);
    expect(as([], "bool", 3)).toEqual(new Tensor("bool", [0, 0, 0], new Uint8Array(0)));
  });

  test("refuses other types", () => {
    expectError(() => as(1.5, "i32"), EinTypeError, "inexact-input", "x is 1.5, which an Int");
    expectError(() => as([2 ** 31], "i32", 1), EinTypeError, "inexact-input", "x at [0] is");
    expectError(() => as(1, "bool"), EinTypeError, "input-type", "where the type is Bool");
    const message = "x has type Vec<Float>, where the type is Vec<Float32>";
    expectError(() => as(seven, "f32", 1), EinTypeError, "input-type", message);
    expectError(() => as(1, "f64", 1), EinTypeError, "input-type", "x has type Float,");
  });
});
