import { FormatError } from "@ein/core";

/** The first bytes of an .npy file, one to a character. */
export const NPY_MAGIC = "\x93NUMPY";

/** What users pass by mistake: its first bytes, what it is, and the fix. */
// biome-ignore format: one kind of file to a line
const MISTAKES: readonly (readonly [start: string, kind: string, fix: string])[] = [
  ["\x1f\x8b", "compressed with gzip", "Unpack it first, with gunzip or a DecompressionStream."],
  ["version https://git-lfs", "a Git LFS pointer", "Fetch the real file with git lfs pull."],
  ["<", "HTML or XML", "Check the address that it came from: this may be an error page."],
  ["\x80", "a Python pickle", "Load it in Python, and save it with numpy.save or numpy.savez."],
  ["\xef\xbf\xbdNUMPY", "an .npy file that was decoded as text", "Read and copy it as bytes, with no encoding."],
];

function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((character, at) => bytes[at] === character.charCodeAt(0));
}

/** Whether the bytes start as an .npy file does. */
export function isNpy(bytes: Uint8Array): boolean {
  return startsWith(bytes, NPY_MAGIC);
}

/** Whether the bytes start as a zip archive does, with an entry or with none. */
export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, "PK\x03\x04") || startsWith(bytes, "PK\x05\x06");
}

/** The error for a file that ends too soon. `detail` says where. */
export function truncatedError(subject: string, detail: string): FormatError {
  return new FormatError(
    "truncated-file",
    `${subject} is truncated: ${detail}\nCopy, download or save it again, in full.`,
  );
}

/** The error for bytes that do not start as `format` does. It says what they seem to be. */
export function wrongFormatError(
  bytes: Uint8Array,
  format: "npy" | "npz",
  subject: string,
): FormatError {
  const start = bytes.subarray(0, 8);
  const magic = format === "npy" ? NPY_MAGIC : "PK\x03\x04";
  if (magic.startsWith(String.fromCharCode(...start))) {
    return truncatedError(subject, start.length ? "it ends in its first bytes" : "it is empty");
  }
  const error = (cause: string, fix: string): FormatError =>
    new FormatError(
      `not-${format}`,
      `${subject} is not in the .${format} format: ${cause}\n${fix}`,
    );
  if (isZip(bytes)) return error("it is a zip archive, as an .npz is", "Read it with readNpz.");
  if (isNpy(bytes)) return error("it is a single .npy array", "Read it with readNpy.");
  const mistake = MISTAKES.find(([first]) => startsWith(bytes, first));
  if (mistake) return error(`it seems to be ${mistake[1]}`, mistake[2]);
  const hex = Array.from(start, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
  const writer = format === "npy" ? "numpy.save" : "numpy.savez";
  return error(`it starts with the bytes ${hex}`, `Pass a file written by ${writer}.`);
}
