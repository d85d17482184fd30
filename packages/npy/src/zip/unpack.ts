import { FormatError } from "@ein/core";
import { ZipPassThrough } from "fflate";
import { damagedError } from "./damaged-error.js";
import type { Entry } from "./directory.js";
import { Fields } from "./fields.js";
import { inflate } from "./inflate.js";

const LOCAL_HEADER = { signature: 0x04034b50, length: 30 } as const;
const STORED = 0;
const DEFLATED = 8;

const OTHER_METHODS: Readonly<Record<number, string>> = {
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  93: "Zstandard",
};

/** The contents of an entry, checked against its size and checksum. It may be a view of `archive`. */
export function unpack(archive: Uint8Array, entry: Entry, subject: string): Uint8Array {
  requireSupported(entry, subject);
  const { offset, size, packedSize } = entry;
  const fields = new Fields(archive, () => damagedError(subject, "it lies outside the archive"));
  if (fields.u32(offset) !== LOCAL_HEADER.signature) {
    throw damagedError(subject, "it is not where the directory says");
  }
  const start = offset + LOCAL_HEADER.length + fields.u16(offset + 26) + fields.u16(offset + 28);
  const packed = fields.bytes(start, packedSize);
  const contents = entry.method === DEFLATED ? inflate(packed, size, subject) : packed;
  if (contents.length !== size) {
    throw damagedError(subject, `it has ${contents.length} bytes, and claims ${size}`);
  }
  if (crc32(contents) !== entry.checksum)
    throw damagedError(subject, "its CRC-32 checksum is wrong");
  return contents;
}

function requireSupported({ isEncrypted, method }: Entry, subject: string): void {
  if (!isEncrypted && (method === STORED || method === DEFLATED)) return;
  const how = isEncrypted
    ? "encrypted"
    : `compressed with ${OTHER_METHODS[method] ?? `method ${method}`}`;
  throw new FormatError(
    "unsupported-zip",
    `${subject} is ${how}\n` +
      "Unpack it with another tool, or save it with numpy.savez or numpy.savez_compressed.",
  );
}

/** fflate offers its CRC-32 only as a by-product of this stream. */
function crc32(bytes: Uint8Array): number {
  const stream = new ZipPassThrough("");
  stream.ondata = (): void => {};
  stream.push(bytes, true);
  return stream.crc >>> 0;
}
