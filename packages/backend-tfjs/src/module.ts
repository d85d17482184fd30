import { DTYPES, type DType } from "@ein/core";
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

/** A tensor of the library. */
export type TfTensor = tfjsCore.Tensor;

const NAMES: Partial<Record<DType, tfjsCore.DataType>> = {
  f32: "float32",
  i32: "int32",
  bool: "bool",
};

/** The library's name for a dtype, if it has that dtype. */
export const nameOf = (dtype: DType): tfjsCore.DataType | undefined => NAMES[dtype];

/** The dtype of a tensor, unless it holds strings or complex numbers. */
export const dtypeOf = (x: TfTensor): DType | undefined =>
  DTYPES.find((dtype) => NAMES[dtype] === x.dtype);

/** A tensor to be disposed of separately. Unlike `clone`, it shares the memory on every device. */
export const share = (tf: Tf, x: TfTensor): TfTensor => tf.reshape(x, x.shape);

/** The number of elements in a shape. */
export const lengthOf = (shape: readonly number[]): number =>
  shape.reduce((all, size) => all * size, 1);
