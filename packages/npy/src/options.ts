import { EinTypeError } from "@ein/core";

/** The options of `readNpy` and `readNpz`. */
export interface ReadOptions {
  /**
   * The most bytes that the arrays may take once read, and that an archive may unpack to. A file
   * that claims more gets a `LimitError`. The default is 2 GiB, and `Infinity` lifts the limit.
   */
  readonly maxBytes?: number;
}

/** The options of `writeNpz`. */
export interface WriteOptions {
  /** Deflates the entries, as `numpy.savez_compressed` does. The default is `false`. */
  readonly compress?: boolean;
}

const DEFAULT_MAX_BYTES = 2 ** 31;

/** The checked `maxBytes` option of the function named `caller`. */
export function maxBytesOf(options: unknown, caller: string): number {
  const maxBytes = onlyOption(options, "maxBytes", caller) ?? DEFAULT_MAX_BYTES;
  if (typeof maxBytes === "number" && maxBytes >= 0) return maxBytes;
  throw new EinTypeError(
    "bad-option",
    `the maxBytes of ${caller} is not a number of bytes\nPass 0 or more, or Infinity for no limit.`,
  );
}

/** The checked `compress` option of `writeNpz`. */
export function compressOf(options: unknown): boolean {
  const compress = onlyOption(options, "compress", "writeNpz") ?? false;
  if (typeof compress === "boolean") return compress;
  throw new EinTypeError(
    "bad-option",
    "the compress of writeNpz is not a boolean\nPass true or false.",
  );
}

/** Any other option is refused, so that a misspelt limit is not silently the default. */
function onlyOption(options: unknown, name: string, caller: string): unknown {
  if (options === undefined) return undefined;
  const fix = `Pass { ${name} }, or nothing.`;
  if (typeof options !== "object" || options === null) {
    throw new EinTypeError("bad-option", `the options of ${caller} are not an object\n${fix}`);
  }
  const other = Object.keys(options).find((key) => key !== name);
  if (other === undefined) return Reflect.get(options, name);
  throw new EinTypeError("bad-option", `${caller} has no option ${JSON.stringify(other)}\n${fix}`);
}
