import { type DType, LimitError, STORAGE, type TensorData } from "@ein/core";
import { MAX_PAGES } from "../encoding/module.js";
import { SHIFTS } from "../printing/layout.js";
import { nodeModule } from "../threads/platform.js";

const PAGE = 65536;
const FIRST_PAGES = 16;
/** One page short of 4 GiB, so that every view's length fits in 32 bits. */
export const MAX_BYTES = (MAX_PAGES - 1) * PAGE;
/** Below this, a call into Node costs more than it saves. */
const BULK_BYTES = 4096;

/**
 * V8 copies to and from shared memory with atomic moves, a word at a time, or a byte at a time if
 * the two sides are not aligned alike. `Buffer.fill` is `memcpy`, and up to ten times as fast.
 */
const NodeBuffer = nodeModule("node:buffer")?.Buffer;

/** A WebAssembly memory, with views that are renewed whenever it grows. */
export class Memory implements Record<DType, TensorData> {
  readonly raw: WebAssembly.Memory;
  f64!: Float64Array;
  f32!: Float32Array;
  i32!: Int32Array;
  i64!: BigInt64Array;
  bool!: Uint8Array;
  /** In bytes. */
  size = 0;

  constructor(shared: boolean) {
    try {
      this.raw = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MAX_PAGES, shared });
    } catch (cause) {
      throw outOfMemory(FIRST_PAGES * PAGE, cause);
    }
    this.renewViews();
  }

  /** Grows to at least `bytes`, or throws `LimitError`. */
  reserve(bytes: number): void {
    if (bytes <= this.size) return;
    if (bytes > MAX_BYTES) throw pastLimit(bytes);
    // Growing is slow and a page costs nothing until it is touched, so take a quarter more.
    const wanted = Math.min(Math.max(bytes, 1.25 * this.size), MAX_BYTES);
    try {
      this.raw.grow(Math.ceil((wanted - this.size) / PAGE));
    } catch (cause) {
      throw outOfMemory(bytes, cause);
    }
    this.renewViews();
  }

  /** Zeroes the whole words from `start` up to `end`. */
  clear(start: number, end: number): void {
    if (NodeBuffer && end - start >= BULK_BYTES) {
      NodeBuffer.from(this.bool.buffer, start, end - start).fill("\0", "latin1");
    } else {
      this.f64.fill(0, start / 8, end / 8);
    }
  }

  write(address: number, dtype: DType, data: TensorData): void {
    const bytes = data.length * (1 << SHIFTS[dtype]);
    if (NodeBuffer && bytes >= BULK_BYTES) {
      const source = new Uint8Array(data.buffer, data.byteOffset, bytes);
      NodeBuffer.from(this.bool.buffer, address, bytes).fill(source);
    } else {
      // The view and `data` always have the same dtype.
      (this[dtype] as Float64Array).set(data as Float64Array, address >>> SHIFTS[dtype]);
    }
  }

  /** A copy that owns its memory. */
  read(address: number, dtype: DType, length: number): TensorData {
    const bytes = length * (1 << SHIFTS[dtype]);
    const first = address >>> SHIFTS[dtype];
    try {
      if (!NodeBuffer || bytes < BULK_BYTES) return this[dtype].slice(first, first + length);
      const copy = NodeBuffer.allocUnsafeSlow(bytes).fill(
        this.bool.subarray(address, address + bytes),
      );
      return new STORAGE[dtype](copy.buffer);
    } catch (cause) {
      throw outOfMemory(bytes, cause);
    }
  }

  private renewViews(): void {
    const { buffer } = this.raw;
    this.f64 = new Float64Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.i64 = new BigInt64Array(buffer);
    this.bool = new Uint8Array(buffer);
    this.size = buffer.byteLength;
  }
}

/** The error for a call that needs `bytes` of memory at once, which is more than `MAX_BYTES`. */
export function pastLimit(bytes: number): LimitError {
  return new LimitError(
    "wasm-memory-limit",
    `this call needs at least ${(bytes / 2 ** 30).toFixed(2)} GiB at once, and WebAssembly has 4 GiB\n` +
      "Use native() or cpu(), which have no such limit, or compute it in parts.",
  );
}

function outOfMemory(bytes: number, cause: unknown): LimitError {
  return new LimitError(
    "out-of-memory",
    `the system refused wasm() ${Math.ceil(bytes / 2 ** 20)} MiB of memory\n` +
      "Compute it in parts, or use native() or cpu(), which make no copies and reserve no addresses.",
    { cause },
  );
}
