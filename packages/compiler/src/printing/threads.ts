import { EinTypeError } from "@ein/core";
import { describeValue } from "@ein/core/internal";

/** The most threads that a backend may be asked for. */
export const MAX_THREADS = 256;

/** Checks the option `threads`, whose default is the number of cores. */
export function threadsOption(backend: string, threads: unknown, cores: () => number): number {
  if (threads === undefined) return Math.min(cores(), MAX_THREADS);
  const count = Number.isInteger(threads) ? Number(threads) : 0;
  if (count >= 1 && count <= MAX_THREADS) return count;
  throw new EinTypeError(
    "bad-option",
    `${backend}() cannot run on ${describeValue(threads)} threads\n` +
      `Pass a whole number from 1 to ${MAX_THREADS}, or leave it out to use every core.`,
  );
}
