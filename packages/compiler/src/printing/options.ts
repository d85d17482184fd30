import { EinTypeError } from "@ein/core";

/** The most threads that a backend may be asked for. */
export const MAX_THREADS = 256;

/** Refuses options that are not an object, or that have a key outside `known`. */
export function checkOptions(backend: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new EinTypeError(
      "bad-option",
      `${backend}() takes an object of options, not ${describe(options)}\n` +
        `Write ${backend}({ ${known.join(", ")} }), with only the options that you need.`,
    );
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new EinTypeError(
    "bad-option",
    `${backend}() has no option ${describe(unknown)}\nChoose from: ${known.join(", ")}.`,
  );
}

/** Checks the option `threads`, whose default is the number of cores. */
export function threadsOption(backend: string, threads: unknown, cores: () => number): number {
  if (threads === undefined) return Math.min(cores(), MAX_THREADS);
  const count = Number.isInteger(threads) ? Number(threads) : 0;
  if (count >= 1 && count <= MAX_THREADS) return count;
  throw new EinTypeError(
    "bad-option",
    `${backend}() cannot run on ${describe(threads)} threads\n` +
      `Pass a whole number from 1 to ${MAX_THREADS}, or leave it out to use every core.`,
  );
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "object" && value !== null ? "{…}" : String(value);
}
