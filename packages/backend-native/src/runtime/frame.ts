import { Buffer } from "node:buffer";
import type * as printing from "@ein/compiler/printing";
import {
  DTYPES,
  type DType,
  LIMITS,
  LimitError,
  STORAGE,
  type TensorData,
  tooLargeError,
} from "@ein/core";
import koffi from "koffi";
import { CALL } from "./interface.js";
import type { Library, Pointer } from "./library.js";

/** Below this, an array is quicker to make zeroed than through a Buffer. */
const BULK_BYTES = 4096;

/** The memory of a `Call`, which is used again for later calls at the same depth of nesting. */
export class Frame implements printing.Cells {
  readonly f64: Float64Array;
  readonly f32: Float32Array;
  readonly i32: Int32Array;
  readonly i64: BigInt64Array;
  readonly address: Pointer;
  /** Whether arrays are now the host's, to be copied, and no longer inputs, to be read in place. */
  copiesArrays = false;
  /** The typed arrays that the program has allocated as results. */
  private readonly results = new Map<Pointer, TensorData>();

  constructor(
    private readonly library: Library,
    readonly cells: number,
  ) {
    const buffer = new ArrayBuffer(8 * (CALL.cells + cells));
    this.f64 = new Float64Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.i64 = new BigInt64Array(buffer);
    this.address = koffi.address(this.f64);
  }

  putArray(cell: number, dtype: DType, data: TensorData): void {
    if (!this.copiesArrays) {
      this.i64[cell] = koffi.address(data);
      return;
    }
    const copy = this.library.allocate(this.address, data.length, DTYPES.indexOf(dtype), 0, 0);
    if (!copy) throw refusal(data.length);
    this.library.copy(copy, data, data.byteLength);
    this.i64[cell] = copy;
  }

  takeArray(cell: number, dtype: DType, length: number): TensorData {
    const address = this.i64[cell];
    const result =
      this.copiesArrays || this.results.size === 0 ? undefined : this.results.get(address);
    if (result) return result;
    const data = newArray(dtype, length, false);
    if (length > 0) this.library.copy(data, address, data.byteLength);
    return data;
  }

  /** Makes a typed array that the program fills in, and gives its address. */
  makeResult(dtype: DType, length: number, zeroed: boolean): Pointer {
    const data = newArray(dtype, length, zeroed);
    const address = koffi.address(data);
    this.results.set(address, data);
    return address;
  }

  /** Releases all that the call held. */
  finish(): void {
    this.library.finish(this.address);
    this.copiesArrays = false;
    if (this.results.size > 0) this.results.clear();
  }
}

function newArray(dtype: DType, length: number, zeroed: boolean): TensorData {
  const bytes = length * STORAGE[dtype].BYTES_PER_ELEMENT;
  try {
    if (zeroed || bytes < BULK_BYTES) return new STORAGE[dtype](length);
    return new STORAGE[dtype](Buffer.allocUnsafeSlow(bytes).buffer);
  } catch {
    throw refusal(length);
  }
}

/** The error for an array that could not be allocated. */
export function refusal(length: number): LimitError {
  if (length > LIMITS.elements) return tooLargeError(length);
  return new LimitError(
    "out-of-memory",
    `there is not enough memory for an array of ${length} elements\n` +
      "Reduce it where it is made, or compute it in parts.",
  );
}
