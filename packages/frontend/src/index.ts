export {
  type Backend,
  type DType,
  EinError,
  EinTypeError,
  FormatError,
  LimitError,
  type Program,
  ShapeError,
  Tensor,
  tensor,
  UnsupportedError,
} from "@ein/core";
export { add, div, max, min, mul, sub } from "./api/arithmetic.js";
export { array } from "./api/array.js";
export { bool, float, float32, int, int64 } from "./api/constants.js";
export { evaluate } from "./api/evaluate.js";
export { type ExtOptions, ext } from "./api/ext.js";
export { grad, stopGradient, valueAndGrad } from "./api/grad.js";
export { type Jitted, jit } from "./api/jit.js";
export { fold, whileLoop } from "./api/loops.js";
export { all, any, argmax, argmin, maxOf, mean, minOf, prod, sum } from "./api/reductions.js";
export { t } from "./api/t.js";
export { concat, scatter } from "./api/vectors.js";
export { where } from "./api/where.js";
export { wrap } from "./api/wrap.js";
export { setDefaultBackend } from "./run/backends.js";
export type { Described, Type, TypeSpec } from "./types/descriptors.js";
export type { GradOptions } from "./types/gradients.js";
export type { Evaluated, RunOptions } from "./types/running.js";
export type {
  Bool,
  Constant,
  Float,
  Float32,
  Int,
  Int64,
  Integer,
  Numeric,
  Real,
} from "./types/scalars.js";
export type { Mat, Vec } from "./types/vec.js";
