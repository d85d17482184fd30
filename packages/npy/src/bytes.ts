import { EinTypeError } from "@ein/core";
import { describeKind, quote, tagOf } from "./describe.js";

const FIXES: Readonly<Record<string, string>> = {
  String: "Pass its contents, not a path or decoded text: readFileSync(path), with no encoding.",
  URL: "Pass its contents: readFileSync(url), or the arrayBuffer() of what fetch gives.",
  Promise: "Await it first.",
  Blob: "Pass await blob.arrayBuffer().",
  File: "Pass await file.arrayBuffer().",
  Response: "Pass await response.arrayBuffer().",
};

function isBuffer(input: unknown): input is ArrayBufferLike {
  return ["ArrayBuffer", "SharedArrayBuffer"].includes(tagOf(input));
}

/** A plain view of the user's bytes. Unlike a Node `Buffer`, its `slice` copies. */
export function toBytes(input: unknown, caller: string): Uint8Array {
  if (!isBuffer(input) && !ArrayBuffer.isView(input)) {
    throw new EinTypeError(
      "invalid-input",
      `${caller} takes the bytes of a file, but got ${describeKind(input)}\n` +
        (FIXES[tagOf(input)] ?? "Pass a Uint8Array, a Buffer or an ArrayBuffer."),
    );
  }
  try {
    return ArrayBuffer.isView(input)
      ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
      : new Uint8Array(input);
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new EinTypeError(
      "detached-input",
      `the buffer passed to ${caller} has been transferred\nRead it first, or transfer a copy.`,
      { cause },
    );
  }
}

/** Refuses a path in the first place, where `numpy.save` and `numpy.savez` take one. */
export function refusePath(input: unknown, caller: string): void {
  if (typeof input !== "string") return;
  throw new EinTypeError(
    "invalid-input",
    `the input of ${caller} is the string ${quote(input)}, but it takes data and gives bytes\n` +
      `Save them yourself: writeFileSync(path, ${caller}(data)).`,
  );
}

/** A `DataView` of exactly these bytes. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Whether typed arrays on this machine put the least significant byte first. */
export const IS_LITTLE_ENDIAN: boolean = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
