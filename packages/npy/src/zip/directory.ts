import { truncatedError } from "../signatures.js";
import { damagedError } from "./damaged-error.js";
import { decodeName } from "./decode-name.js";
import { Fields } from "./fields.js";

/** What the central directory claims about one entry. */
export interface Entry {
  readonly path: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  /** The position of its local header. */
  readonly offset: number;
}

const ENTRY = { signature: 0x02014b50, length: 46 } as const;
const END = { signature: 0x06054b50, length: 22 } as const;
const ZIP64_LOCATOR = { signature: 0x07064b50, length: 20 } as const;
const ZIP64_END_SIGNATURE = 0x06064b50;
const ZIP64_EXTRA_ID = 1;
const SEE_ZIP64 = 0xffffffff;
const MAX_COMMENT_LENGTH = 0xffff;

const damaged = (reason: string): Error => damagedError("the archive", reason);

/**
 * Lists the entries of a zip archive. Only the central directory is believed: a local header has no
 * sizes where NumPy wrote to a stream.
 *
 * fflate's `unzipSync` cannot stand in for this. It gives no checksums, cuts an entry that is longer
 * than it claims without a word, and fails as a whole on one bad entry.
 */
export function readDirectory(archive: Uint8Array): Entry[] {
  const fields = new Fields(archive, () => damaged("its directory points outside it"));
  const [start, length] = locateDirectory(fields, findEnd(fields, archive.length));
  const entries: Entry[] = [];
  // The length decides, as in Python: some tools let the count of entries wrap at 65,536.
  for (let at = start; at < start + length; ) {
    if (fields.u32(at) !== ENTRY.signature) throw damaged(`its directory has no entry at ${at}`);
    const name = fields.bytes(at + ENTRY.length, fields.u16(at + 28));
    const extra = fields.bytes(at + ENTRY.length + name.length, fields.u16(at + 30));
    const narrow = [fields.u32(at + 24), fields.u32(at + 20), fields.u32(at + 42)];
    const [size, packedSize, offset] = withZip64(narrow, extra);
    entries.push({
      path: decodeName(name),
      isEncrypted: (fields.u16(at + 8) & 1) === 1,
      method: fields.u16(at + 10),
      checksum: fields.u32(at + 16),
      size,
      packedSize,
      offset,
    });
    at += ENTRY.length + name.length + extra.length + fields.u16(at + 32);
  }
  return entries;
}

/** The position of the end record, which a comment may follow. */
function findEnd(fields: Fields, archiveLength: number): number {
  const last = archiveLength - END.length;
  for (let at = last; at >= Math.max(last - MAX_COMMENT_LENGTH, 0); at--) {
    if (fields.u32(at) === END.signature && at + fields.u16(at + 20) <= last) return at;
  }
  throw truncatedError("the archive", "the directory at its end is missing");
}

function locateDirectory(fields: Fields, end: number): [start: number, length: number] {
  const locator = end - ZIP64_LOCATOR.length;
  const isZip64 = locator >= 0 && fields.u32(locator) === ZIP64_LOCATOR.signature;
  const record = isZip64 ? fields.u64(locator + 8) : end;
  if (isZip64 && fields.u32(record) !== ZIP64_END_SIGNATURE) {
    throw damaged("its ZIP64 end record is missing");
  }
  const start = isZip64 ? fields.u64(record + 48) : fields.u32(record + 16);
  const length = isZip64 ? fields.u64(record + 40) : fields.u32(record + 12);
  // Without this, a wrong length would drop the last entries in silence.
  if (start + length !== record) throw damaged("its directory is not where it claims to be");
  return [start, length];
}

/** Replaces each number that overflowed 32 bits by the next one of the ZIP64 extra field. */
function withZip64(narrow: readonly number[], extra: Uint8Array): readonly number[] {
  if (!narrow.includes(SEE_ZIP64)) return narrow;
  const missing = (): Error => damaged("an entry lacks its ZIP64 sizes");
  const fields = new Fields(extra, missing);
  let at = 0;
  while (fields.u16(at) !== ZIP64_EXTRA_ID) at += 4 + fields.u16(at + 2);
  const wide = new Fields(fields.bytes(at + 4, fields.u16(at + 2)), missing);
  let used = 0;
  return narrow.map((value) => (value === SEE_ZIP64 ? wide.u64(8 * used++) : value));
}
