import { FormatError } from "@ein/core";
import { IS_LITTLE_ENDIAN } from "../bytes.js";
import { quote } from "../describe.js";
import { ELEMENT_TYPES, type ElementType } from "./element-types.js";
import type { Literal } from "./python-literal.js";

/** How the elements of a file are stored. */
export interface Descr {
  readonly element: ElementType;
  readonly isLittleEndian: boolean;
}

/** The dtypes that Ein has no values for: their codes, what they hold, and the fix. */
// biome-ignore format: one dtype to a line
const REFUSED: readonly (readonly [code: RegExp, holds: string, fix: string])[] = [
  [/^c/, "complex numbers", "Save a.real and a.imag as two arrays."],
  [/^[US]/, "text", "Save numbers in its place, such as the codes of numpy.unique(a, return_inverse=True)."],
  [/^O/, "pickled Python objects", "Save a numeric array, as in numpy.asarray(a, dtype=float). Pad ragged rows first."],
  [/^M8/, "datetime64 values", 'Save a.astype("int64").'],
  [/^m8/, "timedelta64 values", 'Save a.astype("int64").'],
  [/^f1[26]$/, "long doubles", 'Save a.astype("float64").'],
  [/^V/, "raw void elements, as NumPy saves bfloat16", 'Save a numeric dtype, as in a.astype("float32").'],
];

/** Reads the `descr` of a header, or says why Ein cannot hold that dtype. */
export function readDescr(descr: Literal, subject: string): Descr {
  const refusal = (holds: string, fix: string): FormatError =>
    new FormatError(
      "unsupported-npy-dtype",
      `${subject} holds ${holds}, which Ein has no dtype for\n${fix}`,
    );
  if (descr.kind === "list") {
    throw refusal(
      "records (a structured dtype)",
      "Save one array for each field: numpy.savez(path, **{n: a[n] for n in a.dtype.names}).",
    );
  }
  const otherwise = "Save booleans, integers or floats with numpy.save.";
  if (descr.kind !== "string") throw refusal("elements of an unknown kind", otherwise);

  const { text } = descr;
  const code = text.replace(/^[<>|=]/, "");
  const element = ELEMENT_TYPES.find((type) => type.code === code || type.name === text);
  if (element) {
    return { element, isLittleEndian: text[0] === "<" || (text[0] !== ">" && IS_LITTLE_ENDIAN) };
  }
  const [, holds, fix] = REFUSED.find(([pattern]) => pattern.test(code)) ?? [];
  throw refusal(`${holds ?? "elements of an unknown kind"} (${quote(text)})`, fix ?? otherwise);
}
