import { FormatError } from "@ein/core";
import { viewOf } from "../bytes.js";
import { isNpy, NPY_MAGIC, truncatedError, wrongFormatError } from "../signatures.js";
import { type Descr, readDescr } from "./descr.js";
import { type Literal, parseLiteral } from "./python-literal.js";

/** What the header of an .npy file claims. Its shape is not yet checked against any limit. */
export interface Header extends Descr {
  readonly shape: readonly number[];
  readonly isFortranOrder: boolean;
  /** The position of the first element. */
  readonly dataStart: number;
}

/** A numeric array needs under 1 KiB. The rest lets a wide record dtype be refused as what it is. */
const MAX_HEADER_BYTES = 2 ** 20;

const VERSION_AT = NPY_MAGIC.length;
const LENGTH_AT = VERSION_AT + 2;

/** Reads the header of an .npy file of version 1, 2 or 3. `subject` names the file in errors. */
export function readHeader(bytes: Uint8Array, subject: string): Header {
  if (!isNpy(bytes)) throw wrongFormatError(bytes, "npy", subject);
  const damaged = (reason: string): FormatError =>
    new FormatError(
      "damaged-npy",
      `the header of ${subject} is damaged: ${reason}\nSave it again with numpy.save.`,
    );

  const [start, end] = locateText(bytes, subject);
  if (end - start > MAX_HEADER_BYTES) {
    throw damaged(`it has ${end - start} bytes, and the most is ${MAX_HEADER_BYTES}`);
  }
  // Versions 1 and 2 are Latin-1, but that differs from UTF-8 only in the field names of records.
  // The copy is for browsers, which do not decode shared memory.
  const literal = parseLiteral(new TextDecoder().decode(bytes.slice(start, end)), damaged);
  if (literal.kind !== "dict") throw damaged("it is not a dictionary");

  const [descr, order, shape] = ["descr", "fortran_order", "shape"].map((key) => {
    const value = literal.entries.get(key);
    if (value === undefined) throw damaged(`it has no ${key}`);
    return value;
  });
  if (literal.entries.size > 3) throw damaged("it has keys beside descr, fortran_order and shape");
  if (order.kind !== "boolean") throw damaged("its fortran_order is neither True nor False");
  const sizes = sizesOf(shape);
  if (!sizes) throw damaged("its shape is not a tuple of whole numbers, none negative");
  return {
    ...readDescr(descr, subject),
    shape: sizes,
    isFortranOrder: order.value,
    dataStart: end,
  };
}

function locateText(bytes: Uint8Array, subject: string): [start: number, end: number] {
  const reach = (end: number): number => {
    if (end <= bytes.length) return end;
    throw truncatedError(subject, `it ends in its header, after ${bytes.length} bytes`);
  };
  const [major, minor] = bytes.subarray(VERSION_AT, reach(LENGTH_AT));
  if (major < 1 || major > 3 || minor !== 0) {
    throw new FormatError(
      "unsupported-npy-version",
      `${subject} has format version ${major}.${minor}, and only 1.0, 2.0 and 3.0 are known\n` +
        "Upgrade @ein/npy, or save it with numpy.lib.format.write_array(file, a, version=(1, 0)).",
    );
  }
  const start = reach(LENGTH_AT + (major === 1 ? 2 : 4));
  const view = viewOf(bytes);
  const length = major === 1 ? view.getUint16(LENGTH_AT, true) : view.getUint32(LENGTH_AT, true);
  return [start, reach(start + length)];
}

function sizesOf(shape: Literal): number[] | undefined {
  if (shape.kind !== "tuple") return undefined;
  const sizes = shape.items.map((item) => (item.kind === "integer" ? item.value : -1));
  return sizes.every((size) => size >= 0) ? sizes : undefined;
}
