import type { DType } from "@ein/core";
import { IS_LITTLE_ENDIAN } from "../bytes.js";
import { NPY_MAGIC } from "../signatures.js";

const ORDER: string = IS_LITTLE_ENDIAN ? "<" : ">";

const DESCRS: Readonly<Record<DType, string>> = {
  f64: `${ORDER}f8`,
  f32: `${ORDER}f4`,
  i32: `${ORDER}i4`,
  i64: `${ORDER}i8`,
  bool: "|b1",
};

/** The data starts on a multiple of this, so that the file can be mapped into memory. */
const ALIGNMENT = 64;

/** NumPy leaves room for the first size to grow to this many digits, for appending in place. */
const GROWTH_DIGITS = 21;

/** The header that NumPy writes for this array. Version 1 holds any shape that a Tensor has. */
export function writeHeader(dtype: DType, shape: readonly number[]): Uint8Array {
  const tuple = shape.length === 1 ? `(${shape[0]},)` : `(${shape.join(", ")})`;
  const dict = `{'descr': '${DESCRS[dtype]}', 'fortran_order': False, 'shape': ${tuple}, }`;
  const room = shape.length > 0 ? GROWTH_DIGITS - String(shape[0]).length : 0;
  const start = `${NPY_MAGIC}\x01\x00`;
  const unaligned = start.length + 2 + dict.length + room + "\n".length;
  const text = `${dict}${" ".repeat(room + ALIGNMENT - (unaligned % ALIGNMENT))}\n`;
  const header = start + String.fromCharCode(text.length & 0xff, text.length >> 8) + text;
  return Uint8Array.from(header, (character) => character.charCodeAt(0));
}
