import type * as tfjsCore from "@tensorflow/tfjs-core";

/** The part of TensorFlow.js that the backend calls, which every one of its bundles has. */
// biome-ignore format: a list
export type Tf = Pick<
  typeof tfjsCore,
  | "Tensor" | "engine" | "getBackend" | "tidy" | "customGrad" | "tensor" | "fill" | "range" | "cast"
  | "reshape" | "transpose" | "broadcastTo" | "slice" | "concat" | "gather" | "scatterND"
  | "tensorScatterUpdate" | "topk" | "matMul" | "where" | "zerosLike" | "tile"
  | "sum" | "prod" | "min" | "max" | "all" | "any" | "argMin" | "argMax"
  | "add" | "sub" | "mul" | "div" | "neg" | "abs" | "minimum" | "maximum" | "pow" | "mod"
  | "less" | "lessEqual" | "greater" | "greaterEqual" | "equal" | "notEqual"
  | "logicalAnd" | "logicalOr" | "logicalNot" | "bitwiseAnd" | "isNaN" | "isFinite"
  | "sqrt" | "exp" | "expm1" | "log" | "sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "atan2"
  | "sinh" | "cosh" | "tanh" | "floor" | "ceil"
>;

export type T = tfjsCore.Tensor;

/** The library's name for each dtype that it has. */
export const DTYPE_NAMES = { f32: "float32", i32: "int32", bool: "bool" } as const;
