import { constants, deflateRawSync } from "node:zlib";
import { FormatError } from "@ein/core";
import { expect, test } from "vitest";
import { expectError } from "../../test/expect-error.js";
import { inflate } from "./inflate.js";

// Stretches of noise, of few symbols and of zeros, which zlib packs as different kinds of block.
let state = 1;
const mixed = Uint8Array.from({ length: 1_500_000 }, (_, at) => {
  state = (Math.imul(state, 1664525) + 1013904223) | 0;
  return (state >>> 24) & [255, 3, 0][Math.floor(at / 200_000) % 3];
});

test.each([
  { level: 0 },
  { level: 1 },
  { level: 9 },
  { memLevel: 1 },
  { strategy: constants.Z_FIXED },
  { strategy: constants.Z_HUFFMAN_ONLY },
  { strategy: constants.Z_RLE },
])("a stream of many pieces from zlib with %o", (options) => {
  const output = inflate(deflateRawSync(mixed, options), mixed.length, "it");
  expect(Buffer.compare(output, mixed)).toBe(0);
});

test("the best ratio that zlib reaches is allowed", () => {
  const zeros = new Uint8Array(2 ** 24);
  const output = inflate(deflateRawSync(zeros, { level: 9 }), zeros.length, "it");
  expect(Buffer.compare(output, zeros)).toBe(0);
});

test("a stream longer than its claim is abandoned before its end", () => {
  const unfinished = deflateRawSync(mixed, { finishFlush: constants.Z_SYNC_FLUSH });
  const packed = Buffer.concat([unfinished, Buffer.of(0xff)]);
  expectError(() => inflate(packed, mixed.length, "it"), FormatError, "damaged-npz", "not valid");
  expectError(() => inflate(packed, 100, "it"), FormatError, "damaged-npz", "past the 100 bytes");
});

test("bytes after the end of the stream are ignored", () => {
  const packed = Buffer.concat([deflateRawSync(Buffer.of(1, 2)), mixed]);
  expect(inflate(packed, 2, "it")).toEqual(Uint8Array.of(1, 2));
});
