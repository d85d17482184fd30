import type { Tensor } from "@ein/core";
import { bracketed, listed } from "../syntax/lines.js";
import { scalarLiteral } from "../syntax/literals.js";
import type { Dialect } from "../targets/dialect.js";

/** Python takes seconds to compile a list of a million numbers, so larger data goes as bytes. */
const LONGEST_LIST = 1024;
const ROW_BYTES = 44;
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

/** Wrapped data as an expression for the top level of a module. */
export function printConstant({ dtype, shape, data }: Tensor, dialect: Dialect): string {
  const isBytes = data.length > LONGEST_LIST;
  const source = isBytes
    ? hexadecimal(new Uint8Array(data.buffer, data.byteOffset, data.byteLength))
    : listed(
        "[",
        [...data].map((value) => scalarLiteral(dtype, dtype === "bool" ? value === 1 : value)),
        "]",
      );
  const flat = dialect.constant(source, dtype, isBytes);
  return shape.length === 1 ? flat : `${flat}.reshape(${shape.join(", ")})`;
}

function hexadecimal(bytes: Uint8Array): string {
  const rows: string[] = [];
  for (let start = 0; start < bytes.length; start += ROW_BYTES) {
    const row = bytes.subarray(start, start + ROW_BYTES);
    rows.push(row.reduce((text, byte) => text + HEX[byte], ""));
  }
  return bracketed('bytearray.fromhex("""', rows, '""")');
}
