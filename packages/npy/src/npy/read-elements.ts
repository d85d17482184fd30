import { FormatError, type TensorData } from "@ein/core";
import { IS_LITTLE_ENDIAN } from "../bytes.js";
import { formatList } from "../describe.js";
import { toRowMajor } from "./fortran-order.js";
import type { Header } from "./read-header.js";

/** Copies exactly the elements that `header` describes into new, row-major storage. */
export function readElements(stored: Uint8Array, header: Header, subject: string): TensorData {
  const { element, shape } = header;
  // The copy also aligns them.
  const copy = stored.slice();
  if (header.isLittleEndian !== IS_LITTLE_ENDIAN) swapBytes(copy, element.size);
  const widened = element.widen(copy.buffer);
  const data = header.isFortranOrder ? toRowMajor(widened, element.dtype, shape) : widened;
  if (element.name === "uint64") requireInt64(data, shape, subject);
  return data;
}

function swapBytes(bytes: Uint8Array, size: number): void {
  for (let start = 0; start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

function requireInt64(data: TensorData, shape: readonly number[], subject: string): void {
  for (let at = 0; at < data.length; at++) {
    if (data[at] >= 0n) continue;
    const value = BigInt.asUintN(64, BigInt(data[at]));
    const place = shape.length > 0 ? ` at ${formatList(indicesOf(at, shape))}` : "";
    throw new FormatError(
      "uint64-out-of-range",
      `${subject} holds the uint64 ${value}${place}, which an Int64 cannot hold\n` +
        'Save a.view("int64") to keep the bits, or a.astype("float64") to keep the magnitude.',
    );
  }
}

function indicesOf(position: number, shape: readonly number[]): number[] {
  const indices: number[] = [];
  let rest = position;
  for (const size of shape.toReversed()) {
    indices.unshift(rest % size);
    rest = Math.floor(rest / size);
  }
  return indices;
}
