import { viewOf } from "../bytes.js";

/** Reads the little-endian fields of a zip record. One past the end throws what `overrun` gives. */
export class Fields {
  constructor(
    private readonly source: Uint8Array,
    private readonly overrun: () => Error,
  ) {}

  bytes(at: number, length: number): Uint8Array {
    if (at < 0 || at + length > this.source.length) throw this.overrun();
    return this.source.subarray(at, at + length);
  }

  u16(at: number): number {
    return viewOf(this.bytes(at, 2)).getUint16(0, true);
  }

  u32(at: number): number {
    return viewOf(this.bytes(at, 4)).getUint32(0, true);
  }

  /** It rounds above 2⁵³, where every size and position is refused in any case. */
  u64(at: number): number {
    return this.u32(at) + this.u32(at + 4) * 2 ** 32;
  }
}
