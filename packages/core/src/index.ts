export type { Backend, Executable, Ranked, Value } from "./backend.js";
export * from "./errors.js";

export { tensor } from "./inputs/make-tensor.js";

export { type InterpreterOptions, interpreter } from "./interpreter/interpreter.js";
export { AGGREGATE_COMBINERS, type Combiner, identityOf } from "./ir/aggregate-ops.js";
export * as build from "./ir/build.js";
export { childrenOf, lambdasOf, operandsOf } from "./ir/children.js";
export { freeVariables } from "./ir/free-variables.js";
export * from "./ir/nodes.js";
export { postOrder } from "./ir/post-order.js";
export {
  type GradientOp,
  type Meaning,
  SCALAR_OPS,
  type ScalarOp,
  type ScalarOpInfo,
} from "./ir/scalar-ops.js";
export { type Scope, type Scopes, scopesOf } from "./ir/scopes.js";
export { IMPLICIT_SITES, keepsRule, sizeError } from "./ir/size-errors.js";
export { programFromJSON } from "./json/program-from-json.js";
export { programToJSON } from "./json/program-to-json.js";
export { LIMITS, tooLargeError } from "./limits.js";
export { checkOptions } from "./options.js";
export { printProgram } from "./print/print-program.js";
export { programToDot } from "./print/program-to-dot.js";
export { run } from "./run.js";
export { STORAGE } from "./storage.js";
export { Tensor } from "./tensor.js";
export type { ScalarOf, TensorData } from "./tensor-types.js";
export { DTYPES, type DType, isFloat, type Scalar, type ValueType, zeroOf } from "./types.js";
export { verifyProgram } from "./verify/verify-program.js";
