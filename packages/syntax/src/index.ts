export {
  type Backend,
  EinError,
  EinTypeError,
  FormatError,
  LimitError,
  type Program,
  type RunOptions,
  ShapeError,
  setDefaultBackend,
  Tensor,
  t,
  tensor,
  UnsupportedError,
} from "@ein/frontend";
export { array } from "./api/array.js";
export { evaluate, wrap } from "./api/data.js";
export { ext } from "./api/ext.js";
export { grad, stopGradient, valueAndGrad } from "./api/grad.js";
export { type Jitted, jit } from "./api/jit.js";
export { fold, whileLoop } from "./api/loops.js";
export { all, any, argmax, argmin, maxOf, mean, minOf, prod, sum } from "./api/reductions.js";
export { add, bool, div, float, float32, int, max, min, mul, sub, where } from "./api/scalars.js";
export type { Evaluated, Mat, Vec } from "./api/types.js";
export { argsort, concat, reduce, scan, scatter, sort } from "./api/vectors.js";
export { runtime } from "./runtime.js";
