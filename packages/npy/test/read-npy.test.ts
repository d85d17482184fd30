import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { EinTypeError, FormatError, LimitError, Tensor, tensor } from "@ein/core";
import { describe, expect, test } from "vitest";
import { readNpy, readNpz } from "../src/index.js";
import { allocating } from "../src/limits.js";
import { expectError } from "./expect-error.js";
import { fixture, headerOf, npyFile } from "./files.js";

const GRID = tensor([0, 1, 2, 3, 4, 5], [2, 3]);
const counting = (length) => Array.from({ length }, (_, at) => at);

describe("what NumPy saves", () => {
  test.each([1, 2, 3])("header version %i", (major) => {
    expect(readNpy(fixture(`version-${major}.npy`))).toStrictEqual(GRID);
  });

  const floats = (max, tiny) => [-0, 1.5, max, tiny, -Infinity, NaN];
  test.each([
    ["int8", Int32Array.of(-128, 1, 127)],
    ["uint8", Int32Array.of(0, 1, 255)],
    ["int16", Int32Array.of(-32768, 1, 32767)],
    ["uint16", Int32Array.of(0, 1, 65535)],
    ["int32", Int32Array.of(-(2 ** 31), 1, 2 ** 31 - 1)],
    ["uint32", BigInt64Array.of(0n, 1n, 2n ** 32n - 1n)],
    ["int64", BigInt64Array.of(-(2n ** 63n), 1n, 2n ** 63n - 1n)],
    ["uint64", BigInt64Array.of(0n, 1n, 2n ** 63n - 1n)],
    ["float16", Float32Array.from(floats(65504, 2 ** -24))],
    ["float32", Float32Array.from(floats(2 ** 128 - 2 ** 104, 2 ** -149))],
    ["float64", Float64Array.from(floats(Number.MAX_VALUE, Number.MIN_VALUE))],
  ])("the extremes of %s in both byte orders", (name, expected) => {
    const arrays = readNpz(fixture("dtypes.npz"));
    expect(arrays[`${name} little`]).toStrictEqual(tensor(expected));
    expect(arrays[`${name} big`]).toStrictEqual(tensor(expected));
  });

  test("any bool byte but 0 becomes 1", () => {
    expect(readNpz(fixture("dtypes.npz")).bool).toStrictEqual(tensor([false, true, true]));
  });

  test("Fortran order becomes row-major", () => {
    const expected = tensor(Int32Array.from(counting(24)), [2, 3, 1, 4]);
    expect(readNpy(fixture("fortran.npy"))).toStrictEqual(expected);
  });

  test("rank 0 is a scalar", () => {
    expect(readNpy(fixture("scalar.npy"))).toBe(2.5);
    expect(readNpz(fixture("scalars.npz"))).toStrictEqual({ f: 0.5, i: -3, n: 7n, b: true });
  });

  test("an empty axis keeps the other sizes", () => {
    expect(readNpy(fixture("empty.npy"))).toStrictEqual(tensor(new Float32Array(), [2, 0, 3]));
  });

  test("of several arrays saved to one file, the first is read", () => {
    const both = Buffer.concat([fixture("version-1.npy"), fixture("scalar.npy")]);
    expect(readNpy(both)).toStrictEqual(GRID);
  });

  test.each([
    "{'descr': '|u1', 'fortran_order': False, 'shape': (1L, 2L), }",
    "{u'descr': u'<u1', u'fortran_order': True, u'shape': (1, 2,)}",
    '{"shape":(1,2),"fortran_order":False,"descr":"u1"}',
    "{\r\n\t'descr' : 'uint8' ,\n 'fortran_order' : False, 'shape' : ( 1 , 2 ) }  \n",
  ])("the spelling of another writer: %j", (header) => {
    expect(readNpy(npyFile(header, [8, 9]))).toStrictEqual(tensor(Int32Array.of(8, 9), [1, 2]));
  });
});

describe("the bytes", () => {
  const file = fixture("version-1.npy");
  const inside = (buffer, offset) => {
    new Uint8Array(buffer).set(file, offset);
    return buffer;
  };

  test.each([
    ["an ArrayBuffer", file.buffer],
    ["a SharedArrayBuffer", inside(new SharedArrayBuffer(file.length), 0)],
    ["an unaligned Buffer", Buffer.from(inside(new ArrayBuffer(999), 3), 3, file.length)],
    ["a DataView", new DataView(inside(new ArrayBuffer(999), 1), 1, file.length)],
    ["a view of wider elements", new Uint16Array(file.buffer)],
    ["another realm's buffer", inside(runInNewContext("new ArrayBuffer(999)"), 0)],
  ])("may be %s", (_, bytes) => {
    const result = readNpy(bytes);
    expect(result).toStrictEqual(GRID);
    expect(result.data.buffer).toBeInstanceOf(ArrayBuffer);
    expect(result.data.buffer.byteLength).toBe(48);
  });

  test("are neither written to nor kept", () => {
    const bytes = Buffer.from(npyFile(headerOf(">i4", "(1,)"), [0, 0, 0, 9]));
    const before = Buffer.from(bytes);
    const result = readNpy(bytes);
    expect(bytes).toEqual(before);
    bytes.fill(0);
    expect(result.toArray()).toEqual([9]);
  });

  test.each([
    ["a.npy", /got a string\nPass its contents, not a path/],
    [new URL("file:///a.npy"), /readFileSync\(url\)/],
    [Promise.resolve(file), /\(Promise\)\nAwait it/],
    [new Blob([file]), /await blob.arrayBuffer/],
    [new Response(file), /await response.arrayBuffer/],
    [undefined, /got undefined\nPass a Uint8Array/],
  ])("may not be %s", (input, message) => {
    expectError(() => readNpy(input), EinTypeError, "invalid-input", message);
  });

  test("may not have been transferred", () => {
    const bytes = file.slice();
    structuredClone(bytes, { transfer: [bytes.buffer] });
    expectError(() => readNpy(bytes), EinTypeError, "detached-input", "has been transferred");
  });
});

describe("a bad file", () => {
  test("is truncated, wherever it is cut", () => {
    for (const file of [fixture("version-1.npy"), fixture("version-2.npy")]) {
      for (let length = 0; length < file.length; length++) {
        const read = () => readNpy(file.subarray(0, length));
        expectError(read, FormatError, "truncated-file", "the file is truncated");
      }
    }
    expect(() => readNpy(fixture("version-1.npy").subarray(0, -1))).toThrow(
      "float64 of shape [2, 3] needs 48 bytes of data, and it has 47",
    );
  });

  test.each([
    [/zip archive.*\nRead it with readNpz/, fixture("stored.npz")],
    [/gzip/, gzipSync(fixture("scalar.npy"))],
    [/Git LFS/, Buffer.from("version https://git-lfs.github.com/spec/v1\n")],
    [/HTML/, Buffer.from("<!doctype html>")],
    [/pickle/, Uint8Array.of(0x80, 4, 0x4e, 0x2e)],
    [/decoded as text/, Buffer.from(Buffer.from(fixture("scalar.npy")).toString())],
    [/starts with the bytes 31 2c 32\n/, Buffer.from("1,2")],
  ])("is named for what it is: %s", (message, bytes) => {
    expectError(() => readNpy(bytes), FormatError, "not-npy", message);
  });

  test("has an unknown version", () => {
    const read = () => readNpy(npyFile(headerOf("<f8", "(0,)"), [], 4));
    expectError(read, FormatError, "unsupported-npy-version", "format version 4.0");
  });

  test.each([
    ["nothing at character 0, where a value belongs", ""],
    ["not a dictionary", "[1]"],
    ["where a quoted key belongs", "{descr: 1}"],
    ['where ":" belongs', "{'descr' 1}"],
    ["where a closing quote belongs", "{'descr\\'"],
    ["where the end belongs", "{} {}"],
    ["has no fortran_order", "{'descr': '<f8', 'shape': ()}"],
    ["keys beside", headerOf("<f8", "(), '__proto__': 1")],
    ["neither True nor False", headerOf("<f8", "()").replace("False", "0")],
    ["shape is not a tuple", headerOf("<f8", "(3)")],
    ["none negative", headerOf("<f8", "(-1, -1)")],
    ['"." at character', headerOf("<f8", "(1.5,)")],
    ["where a value belongs", headerOf("<f8", "__import__('os')")],
    ["nested more than 100 deep", "(".repeat(60_000)],
    ["the most is 1048576", " ".repeat(2 ** 20 + 1)],
  ])("has a damaged header: %s", (message, header) => {
    const file = npyFile(header, [], 2);
    expectError(() => readNpy(file), FormatError, "damaged-npy", message);
  });

  test.each([
    ["<f16", "long doubles"],
    ["<i3", 'unknown kind ("<i3")'],
    ["constructor", '"constructor"'],
  ])("has the dtype %s", (descr, message) => {
    const read = () => readNpy(npyFile(headerOf(descr, "(0,)")));
    expectError(read, FormatError, "unsupported-npy-dtype", message);
  });
});

describe("limits", () => {
  const claim = (descr, shape, options) => () => readNpy(npyFile(headerOf(descr, shape)), options);

  test("the default is 2 GiB, and Infinity lifts it", () => {
    const message = /takes 8000000000 bytes, past the limit of 2147483648\n.*maxBytes/;
    expectError(claim("<f8", "(1000000000,)"), LimitError, "file-too-large", message);
    const lifted = claim("<f8", "(1000000000,)", { maxBytes: Infinity });
    expectError(lifted, FormatError, "truncated-file", "needs 8000000000 bytes");
  });

  test("maxBytes counts the array after widening", () => {
    const file = npyFile(headerOf("|u1", "(3,)"), [1, 2, 3]);
    expect(readNpy(file, { maxBytes: 12 })).toBeInstanceOf(Tensor);
    const read = () => readNpy(file, { maxBytes: 11 });
    expectError(read, LimitError, "file-too-large", "as i32 takes 12 bytes");
  });

  test.each(["(1000000, 1000000)", "(0, 4294967296)", `(0, ${"9".repeat(400)})`])(
    "no Tensor has shape %#",
    (shape) => {
      const read = claim("|b1", shape, { maxBytes: Infinity });
      expectError(read, LimitError, "too-many-elements", "past the limit of 2147418112 elements");
    },
  );

  test("no Tensor has 33 axes", () => {
    expect(claim("<f8", `(${"0,".repeat(32)})`)().shape).toHaveLength(32);
    expectError(claim("<f8", `(${"0,".repeat(33)})`), LimitError, "too-many-axes", "has 33 axes");
  });

  test("a refused allocation is a LimitError", () => {
    const allocate = () => allocating("the file", () => new ArrayBuffer(2 ** 53));
    expectError(allocate, LimitError, "out-of-memory", "no memory for the file");
  });

  test.each([
    [{ maxbytes: 1 }, 'no option "maxbytes"'],
    [{ maxBytes: NaN }, "not a number of bytes"],
    [{ maxBytes: -1 }, "not a number of bytes"],
    [{ maxBytes: "1" }, "not a number of bytes"],
    [100, "not an object"],
  ])("the options may not be %o", (options, message) => {
    expectError(claim("<f8", "(0,)", options), EinTypeError, "bad-option", message);
  });
});
