import type { DType, TensorData } from "@ein/core";
import { widenFloat16 } from "./float16.js";

/** A NumPy dtype that Ein reads. */
export interface ElementType {
  /** NumPy's name for it. */
  readonly name: string;
  /** Its kind and its size in bytes, as a header has them after the byte order. */
  readonly code: string;
  readonly size: number;
  /** The dtype that it has, or widens to. */
  readonly dtype: DType;
  /** Turns elements in this machine's byte order into storage, which may reuse the buffer. */
  readonly widen: (buffer: ArrayBuffer) => TensorData;
}

const type = (
  name: string,
  code: string,
  dtype: DType,
  widen: ElementType["widen"],
): ElementType => ({ name, code, size: Number(code.slice(1)), dtype, widen });

/** Every dtype that can be read. A uint64 beyond Int64 comes out negative, for the caller to see. */
export const ELEMENT_TYPES: readonly ElementType[] = [
  type("bool", "b1", "bool", (buffer) => toZeroOrOne(new Uint8Array(buffer))),
  type("int8", "i1", "i32", (buffer) => new Int32Array(new Int8Array(buffer))),
  type("uint8", "u1", "i32", (buffer) => new Int32Array(new Uint8Array(buffer))),
  type("int16", "i2", "i32", (buffer) => new Int32Array(new Int16Array(buffer))),
  type("uint16", "u2", "i32", (buffer) => new Int32Array(new Uint16Array(buffer))),
  type("int32", "i4", "i32", (buffer) => new Int32Array(buffer)),
  type("uint32", "u4", "i64", (buffer) => widenUint32(new Uint32Array(buffer))),
  type("int64", "i8", "i64", (buffer) => new BigInt64Array(buffer)),
  type("uint64", "u8", "i64", (buffer) => new BigInt64Array(buffer)),
  type("float16", "f2", "f32", (buffer) => widenFloat16(new Uint16Array(buffer))),
  type("float32", "f4", "f32", (buffer) => new Float32Array(buffer)),
  type("float64", "f8", "f64", (buffer) => new Float64Array(buffer)),
];

/** NumPy takes any byte but 0 as true, and saves it as it is. */
function toZeroOrOne(bytes: Uint8Array): Uint8Array {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] > 1) bytes[at] = 1;
  return bytes;
}

function widenUint32(narrow: Uint32Array): BigInt64Array {
  const wide = new BigInt64Array(narrow.length);
  for (let at = 0; at < narrow.length; at++) wide[at] = BigInt(narrow[at]);
  return wide;
}
