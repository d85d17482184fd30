import { EinError, type Tensor, type Value } from "@ein/core";
import { toBytes } from "../bytes.js";
import { quote } from "../describe.js";
import { Budget } from "../limits.js";
import { decodeNpy } from "../npy/read-npy.js";
import { maxBytesOf, type ReadOptions } from "../options.js";
import { isZip, wrongFormatError } from "../signatures.js";
import { damagedError } from "../zip/damaged-error.js";
import { type Entry, readDirectory } from "../zip/directory.js";
import { unpack } from "../zip/unpack.js";

/**
 * Reads the bytes of an .npz archive into a plain object, with what `readNpy` gives for each entry
 * under its name. An entry that cannot be read throws its error when it is accessed, and leaves the
 * others usable. `T` says what you know the archive to hold, and is not checked.
 *
 * @example
 * const { x, steps } = readNpz<{ x: Tensor<"f32", 2>; steps: bigint }>(readFileSync("run.npz"));
 */
export function readNpz<T extends Record<keyof T, Value> = Record<string, Tensor>>(
  bytes: ArrayBufferLike | ArrayBufferView,
  options?: ReadOptions,
): NoInfer<T>;
export function readNpz(bytes: unknown, options?: unknown): object {
  const maxBytes = maxBytesOf(options, "readNpz");
  const archive = toBytes(bytes, "readNpz");
  if (!isZip(archive)) throw wrongFormatError(archive, "npz", "the file");
  const entries = entriesByName(archive);
  const total = (field: "size" | "packedSize"): number =>
    [...entries.values()].reduce((sum, entry) => sum + entry[field], 0);

  const budget = new Budget(maxBytes);
  budget.require(total("size"), "the archive claims to unpack to");
  // Entries that share their data could make the work quadratic in the size of the file.
  if (total("packedSize") > archive.length) {
    throw damagedError("the archive", "its entries claim more bytes than it has");
  }
  const record = {};
  for (const [name, entry] of entries) {
    const subject = `entry ${quote(name)}`;
    const property = outcomeOf(() => decodeNpy(unpack(archive, entry, subject), budget, subject));
    // An assignment would take `__proto__` for the prototype.
    Object.defineProperty(record, name, { ...property, enumerable: true, configurable: true });
  }
  return record;
}

/** Of two entries with one name the last wins, as in NumPy, since zip tools update by appending. */
function entriesByName(archive: Uint8Array): Map<string, Entry> {
  const isArray = ({ path }: Entry): boolean =>
    !path.endsWith("/") && !path.startsWith("__MACOSX/");
  const entries = readDirectory(archive).filter(isArray);
  return new Map(entries.map((entry) => [entry.path.replace(/\.npy$/, ""), entry]));
}

/** A property that holds the result of `read`, or throws its error when it is accessed. */
function outcomeOf(read: () => Value): PropertyDescriptor {
  try {
    return { value: read(), writable: true };
  } catch (error) {
    if (!(error instanceof EinError)) throw error;
    return {
      get(): never {
        throw error;
      },
    };
  }
}
