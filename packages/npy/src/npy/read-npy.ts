import { STORAGE, Tensor, type Value } from "@ein/core";
import { toBytes } from "../bytes.js";
import { formatList } from "../describe.js";
import { allocating, Budget, checkedLength } from "../limits.js";
import { maxBytesOf, type ReadOptions } from "../options.js";
import { truncatedError } from "../signatures.js";
import { readElements } from "./read-elements.js";
import { readHeader } from "./read-header.js";

/**
 * Reads the bytes of an .npy file into a Tensor that owns its memory. Narrow dtypes widen. An array
 * of rank 0 gives a number, bigint or boolean. `T` says what you know the file to hold, and is not
 * checked.
 *
 * @example
 * const points = readNpy<Tensor<"f64", 2>>(readFileSync("points.npy"));
 */
export function readNpy<T extends Value = Tensor>(
  bytes: ArrayBufferLike | ArrayBufferView,
  options?: ReadOptions,
): T;
export function readNpy(bytes: unknown, options?: unknown): Value {
  const budget = new Budget(maxBytesOf(options, "readNpy"));
  return decodeNpy(toBytes(bytes, "readNpy"), budget, "the file");
}

/** Reads one array and charges it to `budget`. As in NumPy, bytes after its end are ignored. */
export function decodeNpy(bytes: Uint8Array, budget: Budget, subject: string): Value {
  const header = readHeader(bytes, subject);
  const { element, shape, dataStart } = header;
  const { dtype } = element;
  const length = checkedLength(shape, subject);
  const array = `${element.name} of shape ${formatList(shape)}`;
  const cost = length * STORAGE[dtype].BYTES_PER_ELEMENT;
  budget.require(cost, `${subject} claims ${array}, which as ${dtype} takes`);

  const needed = length * element.size;
  const present = bytes.length - dataStart;
  if (present < needed) {
    throw truncatedError(subject, `${array} needs ${needed} bytes of data, and it has ${present}`);
  }
  const stored = bytes.subarray(dataStart, dataStart + needed);
  const data = allocating(subject, () => readElements(stored, header, subject));
  budget.spend(cost);
  if (shape.length > 0) return new Tensor(dtype, shape, data);
  return dtype === "bool" ? data[0] === 1 : data[0];
}
