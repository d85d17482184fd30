export { readNpy } from "./npy/read-npy.js";
export { writeNpy } from "./npy/write-npy.js";
export { readNpz } from "./npz/read-npz.js";
export { writeNpz } from "./npz/write-npz.js";
export type { ReadOptions, WriteOptions } from "./options.js";
