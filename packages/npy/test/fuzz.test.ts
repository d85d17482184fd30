import { EinError, FormatError, LimitError, STORAGE, Tensor, tensor } from "@ein/core";
import { toValue } from "@ein/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readNpy, readNpz, writeNpy, writeNpz } from "../src/index.js";
import { fixture, headerOf, npyFile } from "./files.js";

const check = (property, numRuns) => fc.assert(property, { seed: 0x93, numRuns });
const lengthOf = (shape) => shape.reduce((product, size) => product * size, 1);
const shapes = fc.array(fc.nat(4), { minLength: 1, maxLength: 4 });

/** The result of `read`, or undefined if it refuses in the way that it should. */
function orRefusal(read) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof EinError)) throw error;
    expect([FormatError, LimitError]).toContain(error.constructor);
    expect(error.message).toMatch(/^[^\n]+\n[^\n]+$/);
    return undefined;
  }
}

function expectSoundOrRefused(bytes) {
  const value = orRefusal(() => readNpy(bytes));
  // `toValue` returns the same Tensor only if its dtype, shape and data agree.
  if (value !== undefined) expect(toValue(value)).toBe(value);
}

const edits = (item) =>
  fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.array(item, { maxLength: 1 })), {
    minLength: 1,
    maxLength: 3,
  });

function edited(items, changes) {
  const copy = [...items];
  for (const [at, removed, added] of changes) copy.splice(at % copy.length, removed, ...added);
  return copy;
}

const tokens = fc.oneof(
  fc.constantFrom(..."{}()[],:'\"\\ \n-L019", "True", "None", "'shape'", "'>f2'", "'|b1'", "'<u8'"),
  fc.bigInt({ min: -1n, max: 2n ** 70n }).map(String),
  fc.string({ unit: "binary", maxLength: 3 }),
);

test("a header with edited tokens gives a sound value or a clear refusal", () => {
  const valid = headerOf("<i2", "(2, 3)").match(/'[^']*'|\w+|\S/g);
  const data = Array.from({ length: 200 }, (_, at) => at);
  check(
    fc.property(edits(tokens), fc.constantFrom(1, 2, 3), (changes, major) => {
      expectSoundOrRefused(npyFile(edited(valid, changes).join(""), data, major));
    }),
    10_000,
  );
});

test("so does a header of random tokens", () => {
  check(
    fc.property(fc.array(tokens, { maxLength: 30 }), (parts) => {
      expectSoundOrRefused(npyFile(parts.join("")));
    }),
    3000,
  );
});

test("so does a file with edited bytes", () => {
  const files = fc.constantFrom(...["version-2.npy", "fortran.npy", "scalar.npy"].map(fixture));
  check(
    fc.property(files, edits(fc.nat(255)), (file, changes) => {
      expectSoundOrRefused(Uint8Array.from(edited(file, changes)));
    }),
    5000,
  );
});

test("a valid header means the same in any order, quoting and spacing", () => {
  const style = fc.record({
    order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
    mark: fc.constantFrom("'", '"'),
    space: fc.constantFrom("", " ", "\t", "\r\n "),
    suffix: fc.constantFrom("", "L"),
    comma: fc.constantFrom("", ","),
  });
  check(
    fc.property(shapes, fc.boolean(), style, (shape, isFortran, style) => {
      const { order, mark, space, suffix, comma } = style;
      const sizes = shape.map((size) => size + suffix).join(",") + (shape.length > 1 ? comma : ",");
      const fields = [
        "'descr':'|u1'",
        `'fortran_order':${isFortran ? "True" : "False"}`,
        `'shape':(${sizes})`,
      ];
      const header = `{${order.map((at) => fields[at]).join(",")}${comma}}`
        .replaceAll("'", mark)
        .replace(/[{}():,]/g, `${space}$&${space}`);
      const data = Uint8Array.from({ length: lengthOf(shape) }, (_, at) => at);
      const stride = isFortran ? shape.map((_, axis) => lengthOf(shape.slice(0, axis))) : undefined;
      expect(readNpy(npyFile(header, data))).toStrictEqual(tensor({ data, shape, stride }));
    }),
    1000,
  );
});

test("an archive with edited bytes never gives wrong elements", () => {
  const archives = ["stored", "compressed", "streamed", "zip64"].map((name) =>
    fixture(`${name}.npz`),
  );
  const originals = Object.values(readNpz(archives[0]));
  check(
    fc.property(fc.constantFrom(...archives), edits(fc.nat(255)), (archive, changes) => {
      const overwritten = archive.slice();
      for (const [at, , [byte = 255]] of changes) overwritten[at % archive.length] = byte;
      for (const bytes of [overwritten, Uint8Array.from(edited(archive, changes))]) {
        const record = orRefusal(() => readNpz(bytes)) ?? {};
        for (const name of Object.keys(record)) {
          const value = orRefusal(() => record[name]);
          if (value !== undefined) expect(originals).toContainEqual(value);
        }
      }
    }),
    4000,
  );
});

test("any Tensor under any name comes back with the same bits", () => {
  const tensors = fc
    .tuple(fc.constantFrom(...Object.keys(STORAGE)), shapes)
    .chain(([dtype, shape]) => {
      const length = lengthOf(shape) * STORAGE[dtype].BYTES_PER_ELEMENT;
      return fc
        .uint8Array({ minLength: length, maxLength: length, max: dtype === "bool" ? 1 : 255 })
        .map((bytes) => new Tensor(dtype, shape, new STORAGE[dtype](bytes.buffer)));
    });
  const names = fc.string({ unit: "grapheme" });
  const bitsOf = ({ dtype, shape, data }) => [
    dtype,
    shape,
    Buffer.from(data.buffer).toString("hex"),
  ];
  check(
    fc.property(tensors, names, fc.boolean(), (value, name, compress) => {
      expect(bitsOf(readNpy(writeNpy(value)))).toEqual(bitsOf(value));
      expect(bitsOf(readNpz(writeNpz({ [name]: value }, { compress }))[name])).toEqual(
        bitsOf(value),
      );
    }),
    500,
  );
});
