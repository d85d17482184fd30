import { type Zippable, zipSync } from "fflate";
import { refusePath } from "../bytes.js";
import { quote } from "../describe.js";
import { allocating } from "../limits.js";
import { encodeNpy } from "../npy/write-npy.js";
import { compressOf, type WriteOptions } from "../options.js";
import { flattenRecord } from "./flatten-record.js";

/**
 * Writes a record of Tensors, scalars or other inputs as the bytes of an .npz archive. A nested
 * field is named by its path, such as `fit/w`, and the items of a tuple are `arr_0`, `arr_1`, ….
 *
 * @example
 * writeFileSync("run.npz", writeNpz(evaluate({ lo, hi }), { compress: true }));
 */
export function writeNpz(record: object, options?: WriteOptions): Uint8Array<ArrayBuffer> {
  refusePath(record, "writeNpz");
  const level = compressOf(options) ? 6 : 0;
  const files: Zippable = {};
  for (const [name, value] of flattenRecord(record)) {
    files[`${name}.npy`] = encodeNpy(value, `field ${quote(name)}`);
  }
  // NumPy's own date, so that equal records give equal bytes. Zip dates are in local time.
  const mtime = new Date(1980, 0, 1);
  return allocating("the archive", () => zipSync(files, { level, mtime }));
}
