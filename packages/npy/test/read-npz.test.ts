import { inspect } from "node:util";
import { FormatError, LimitError, tensor } from "@ein/core";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readNpz, writeNpy, writeNpz } from "../src/index.js";
import { expectError } from "./expect-error.js";
import { fixture, headerOf, npyFile, withClaim } from "./files.js";

const PAIR = { grid: tensor([0, 1, 2, 3, 4, 5], [2, 3]), flags: tensor([true, false]) };

describe("what NumPy saves", () => {
  test.each(["stored", "compressed", "streamed", "zip64"])("a %s archive", (name) => {
    expect(readNpz(fixture(`${name}.npz`))).toStrictEqual(PAIR);
  });

  test("the fixtures have the records that they are named for", () => {
    expect(Buffer.from(fixture("streamed.npz")).includes("PK\x07\x08")).toBe(true);
    expect(Buffer.from(fixture("zip64.npz")).includes("PK\x06\x06")).toBe(true);
  });

  test("an archive of nothing", () => {
    expect(readNpz(fixture("none.npz"))).toStrictEqual({});
  });

  test("any name is an own field, in order", () => {
    const record = readNpz(fixture("names.npz"));
    expect(Object.entries(record).map(([name, array]) => [name, array.get(0)])).toEqual([
      ["__proto__", 0],
      ["constructor", 1],
      ["température 温度", 2],
      ["a/b", 3],
      ["c.npy", 4],
      ["", 5],
      ["arr_0", -1],
    ]);
    expect(Object.getPrototypeOf(record)).toBe(Object.prototype);
  });

  test("results outlive the bytes, which may be an unaligned view", () => {
    const bytes = Buffer.concat([Buffer.of(0), fixture("stored.npz"), Buffer.of(0)]);
    const record = readNpz(bytes.subarray(1, -1));
    bytes.fill(0);
    expect(record).toStrictEqual(PAIR);
    expect(record.grid.data.buffer.byteLength).toBe(48);
  });
});

describe("what other zip tools make", () => {
  const one = writeNpy(1);

  test("folders and Finder's metadata are left out, and the suffix is optional", () => {
    const archive = zipSync({ run: { "x.npy": one }, "__MACOSX/run/._x.npy": one, y: one });
    expect(readNpz(archive)).toStrictEqual({ "run/x": 1, y: 1 });
  });

  test("a comment may follow the directory", () => {
    const comment = Buffer.from("PK\x05\x06 is the signature of an end record");
    const archive = Buffer.concat([fixture("stored.npz"), comment]);
    archive.writeUInt16LE(comment.length, archive.length - comment.length - 2);
    expect(readNpz(archive)).toStrictEqual(PAIR);
  });

  const renamed = (archive, from, to) =>
    Buffer.from(Buffer.from(archive).toString("latin1").replaceAll(from, to), "latin1");

  test("a name may be code page 437, or UTF-8 without its flag", () => {
    const archive = writeNpz({ name: 1 });
    expect(readNpz(renamed(archive, "name", "caf\x82"))).toStrictEqual({ café: 1 });
    expect(readNpz(renamed(archive, "name", "n\xc3\xa9e"))).toStrictEqual({ née: 1 });
  });

  test("the last of two entries with one name wins", () => {
    expect(readNpz(renamed(writeNpz({ old: 1, new: 2 }), "old", "new"))).toStrictEqual({ new: 2 });
  });
});

describe("an unreadable entry", () => {
  test.each([
    ["complex", /entry "complex" holds complex numbers \("<c16"\).*\nSave a.real/],
    ["text", 'text ("<U1")'],
    ["bytes", 'text ("|S1")'],
    ["object", "pickled Python objects"],
    ["record", "records (a structured dtype)"],
    ["wide", "records (a structured dtype)"],
    ["date", "datetime64"],
    ["duration", "timedelta64"],
    ["void", "void"],
  ])("names its dtype: %s", (name, message) => {
    const record = readNpz(fixture("mixed.npz"));
    expectError(() => record[name], FormatError, "unsupported-npy-dtype", message);
  });

  test("names a uint64 beyond Int64 and its position", () => {
    const record = readNpz(fixture("mixed.npz"));
    const message = "uint64 18446744073709551615 at [0, 1]";
    expectError(() => record.huge, FormatError, "uint64-out-of-range", message);
  });

  test("is listed, and does not block the others or printing", () => {
    const record = readNpz(fixture("mixed.npz"));
    expect([record.before, record.after]).toStrictEqual([PAIR.grid, PAIR.grid]);
    expect(Object.keys(record)).toHaveLength(12);
    expect(inspect(record)).toContain("complex: [Getter]");
  });

  test("may be no array, cut short, or too large", () => {
    const record = readNpz(
      zipSync({
        "notes.txt": Buffer.from("notes"),
        "cut.npy": fixture("scalar.npy").subarray(0, -1),
        "vast.npy": npyFile(headerOf("<f8", "(1000000000,)")),
        "fine.npy": fixture("scalar.npy"),
      }),
    );
    expectError(() => record["notes.txt"], FormatError, "not-npy", 'entry "notes.txt" is not');
    expectError(() => record.cut, FormatError, "truncated-file", 'entry "cut" is truncated');
    expectError(() => record.vast, LimitError, "file-too-large", 'entry "vast" claims');
    expect(record.fine).toBe(2.5);
  });

  test("may be encrypted or compressed another way", () => {
    const bzip2 = readNpz(fixture("bzip2.npz"));
    expectError(() => bzip2.other, FormatError, "unsupported-zip", "compressed with bzip2");
    expect(bzip2.grid).toStrictEqual(PAIR.grid);
    const locked = readNpz(withClaim(fixture("stored.npz"), "flags", (flags) => flags | 1));
    expectError(() => locked.grid, FormatError, "unsupported-zip", "is encrypted");
  });

  test.each([
    ["stored", "checksum", (old) => old ^ 1, "checksum is wrong"],
    ["compressed", "checksum", (old) => old ^ 1, "checksum is wrong"],
    ["stored", "size", () => 175, "has 176 bytes, and claims 175"],
    ["compressed", "size", () => 175, "inflates past the 175 bytes it claims"],
    ["compressed", "size", () => 177, "inflates to 176 bytes, and claims 177"],
    ["compressed", "size", () => 2 ** 30, "cannot inflate to the 1073741824 it claims"],
    ["compressed", "packedSize", () => 40, "compressed data is not valid"],
    ["stored", "offset", () => 1, "not where the directory says"],
    ["stored", "offset", () => 2 ** 31, "lies outside the archive"],
  ])("may be %s with a wrong %s (%#)", (name, field, change, message) => {
    const record = readNpz(withClaim(fixture(`${name}.npz`), field, change));
    expectError(() => record.grid, FormatError, "damaged-npz", message);
    expect(record.flags).toStrictEqual(PAIR.flags);
  });
});

describe("a bad archive", () => {
  test("is an .npy file", () => {
    const read = () => readNpz(fixture("scalar.npy"));
    expectError(read, FormatError, "not-npz", /single .npy array\nRead it with readNpy/);
  });

  test("is truncated, wherever it is cut", () => {
    const archive = fixture("zip64.npz");
    for (let length = 0; length < archive.length; length++) {
      const read = () => readNpz(archive.subarray(0, length));
      expectError(read, FormatError, "truncated-file", "is truncated");
    }
  });

  test("has a directory that leaves out its last entry", () => {
    const archive = Buffer.from(fixture("stored.npz"));
    archive.writeUInt32LE(46 + "grid.npy".length, archive.length - 10);
    expectError(() => readNpz(archive), FormatError, "damaged-npz", "not where it claims to be");
  });

  test.each([
    ["packedSize", 2 ** 20, "claim more bytes than it has"],
    ["size", 0xffffffff, "lacks its ZIP64 sizes"],
  ])("has an impossible %s", (field, value, message) => {
    const archive = withClaim(fixture("stored.npz"), field, () => value);
    expectError(() => readNpz(archive), FormatError, "damaged-npz", message);
  });
});

describe("limits", () => {
  test("an archive that claims too much is refused as a whole", () => {
    const archive = withClaim(fixture("compressed.npz"), "size", () => 2 ** 31);
    const message = "unpack to 2147483778 bytes, past the limit of 2147483648";
    expectError(() => readNpz(archive), LimitError, "file-too-large", message);
  });

  test("maxBytes is for all entries together", () => {
    expect(readNpz(fixture("compressed.npz"), { maxBytes: 306 })).toStrictEqual(PAIR);
    const read = () => readNpz(fixture("compressed.npz"), { maxBytes: 305 });
    expectError(read, LimitError, "file-too-large", "unpack to 306 bytes");
  });

  test("widened entries share it", () => {
    const narrow = npyFile(headerOf("|u1", "(1000,)"), new Uint8Array(1000));
    const record = readNpz(zipSync({ "a.npy": narrow, "b.npy": narrow }), { maxBytes: 7999 });
    expect(record.a.shape).toEqual([1000]);
    expectError(() => record.b, LimitError, "file-too-large", "4000 bytes on top of 4000");
  });
});
