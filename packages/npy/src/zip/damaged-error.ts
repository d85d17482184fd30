import { FormatError } from "@ein/core";

/** The error for an archive, or an entry of one, that contradicts itself. */
export function damagedError(subject: string, reason: string, options?: ErrorOptions): FormatError {
  return new FormatError(
    "damaged-npz",
    `${subject} is damaged: ${reason}\nCopy, download or save the archive again.`,
    options,
  );
}
