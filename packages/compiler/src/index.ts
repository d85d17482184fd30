export type * as arrays from "./arrays/nodes.js";
export * as arrayOperands from "./arrays/operands.js";
export type { ArrayOptions } from "./batch/batch.js";
export { lowerToArrays } from "./batch/lower-to-arrays.js";
export {
  type ArrayBackendOptions,
  type ArrayExchange,
  arrayBackend,
} from "./libraries/array-backend.js";
export type { Compose, Recipe, Term } from "./libraries/composer.js";
export type { PrimitiveOp, Primitives } from "./libraries/primitives.js";
export type * as loops from "./loops/nodes.js";
export { LIBRARY_OPS } from "./loops/nodes.js";
export type { Target } from "./loops/target.js";
export {
  type LoopArray,
  type LoopBackendOptions,
  type LoopExecutable,
  type LoopValue,
  loopBackend,
} from "./runtime/loop-backend.js";
export { callHost } from "./runtime/loop-values.js";
