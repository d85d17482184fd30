import type { Scalar } from "@ein/core";
import { refusePath } from "../bytes.js";
import { allocating } from "../limits.js";
import { toStored } from "./to-stored.js";
import { writeHeader } from "./write-header.js";

/**
 * Writes a Tensor, a scalar or any other array input as the bytes of an .npy file, the same bytes
 * that `numpy.save` writes for that array.
 *
 * @example
 * writeFileSync("product.npy", writeNpy(matmul(a, b)));
 */
export function writeNpy(input: Scalar | object): Uint8Array<ArrayBuffer> {
  refusePath(input, "writeNpy");
  return encodeNpy(input, "the input of writeNpy");
}

/** Writes one array. `subject` names it in errors. */
export function encodeNpy(input: unknown, subject: string): Uint8Array<ArrayBuffer> {
  const { dtype, shape, data } = toStored(input, subject);
  const header = writeHeader(dtype, shape);
  const bytes = allocating(subject, () => new Uint8Array(header.length + data.byteLength));
  bytes.set(header);
  bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), header.length);
  return bytes;
}
