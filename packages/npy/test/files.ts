import { readFileSync } from "node:fs";

/** A fresh copy of a file that `fixtures/make_fixtures.py` wrote. */
export function fixture(name: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
}

/** An .npy file with any text for a header. */
export function npyFile(header: string, data: Iterable<number> = [], major = 1): Uint8Array {
  const text = Buffer.from(header);
  const length = Buffer.alloc(major === 1 ? 2 : 4);
  length.writeUIntLE(text.length, 0, length.length);
  return Uint8Array.from([0x93, ...Buffer.from("NUMPY"), major, 0, ...length, ...text, ...data]);
}

/** The text of a row-major header. */
export function headerOf(descr: string, shape: string): string {
  return `{'descr': '${descr}', 'fortran_order': False, 'shape': ${shape}, }\n`;
}

const DIRECTORY_FIELDS = { flags: 8, checksum: 16, packedSize: 20, size: 24, offset: 42 } as const;

/** A copy of an archive in which one field of the first directory entry tells a lie. */
export function withClaim(
  archive: Uint8Array,
  field: keyof typeof DIRECTORY_FIELDS,
  change: (old: number) => number,
): Uint8Array {
  const copy = Buffer.from(archive);
  const at = copy.readUInt32LE(copy.length - 6) + DIRECTORY_FIELDS[field];
  copy.writeUInt32LE(change(copy.readUInt32LE(at)) >>> 0, at);
  return copy;
}
