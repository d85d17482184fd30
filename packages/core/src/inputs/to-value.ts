import type { Value } from "../backend.js";
import { LIMITS } from "../limits.js";
import { STORAGE } from "../storage.js";
import { Tensor } from "../tensor.js";
import type { DType, ValueType } from "../types.js";
import { elementError, inputTypeError, naturalDType, toElement } from "./elements.js";
import { fromBlock, fromNested } from "./nested.js";
import { toBoolStorage } from "./typed-arrays.js";

/** The constructor checks nothing, and since then the data may have been written or detached. */
function isSound({ dtype, shape, data }: Tensor): boolean {
  if (data.constructor !== STORAGE[dtype]) return false;
  let length = 1;
  for (let axis = 0; axis < shape.length; axis++) {
    const size = shape[axis];
    if (size >>> 0 !== size || size > LIMITS.elements) return false;
    length *= size;
  }
  return (
    length === data.length &&
    length <= LIMITS.elements &&
    shape.length > 0 &&
    shape.length <= LIMITS.rank &&
    (dtype !== "bool" || toBoolStorage(data) === data)
  );
}

function convert(input: unknown, subject: string, plain?: DType): Value {
  if (input instanceof Tensor && isSound(input)) return input;
  if (Array.isArray(input)) return fromNested(input, subject, plain);
  const dtype = plain ?? naturalDType(input);
  const value = toElement(dtype, input) ?? fromBlock(input, subject, plain);
  if (value === undefined) throw elementError(dtype, input, subject);
  return value;
}

/**
 * Converts any input but a record to a scalar or a Tensor. Plain numbers are Float. The Tensor
 * shares the input's memory if that is row-major and of a native dtype. `subject` names the input
 * in errors.
 */
export function toValue(input: unknown, subject = "the input"): Value {
  if (typeof input === "number") return input;
  const isPlain = input instanceof Float64Array && input.constructor === Float64Array;
  if (isPlain && input.length <= LIMITS.elements) return new Tensor("f64", [input.length], input);
  return convert(input, subject);
}

/**
 * Like `toValue`, for a place of a known type. Plain numbers, alone or in JavaScript arrays, take
 * its dtype. An input of any other type is an `EinTypeError`.
 */
export function toValueOfType(input: unknown, type: ValueType, subject = "the input"): Value {
  const value = convert(input, subject, type.dtype);
  const dtype = typeof value === "object" ? value.dtype : type.dtype;
  const shape = typeof value === "object" ? value.shape : [];
  if (dtype === type.dtype && shape.length === type.rank) return value;
  // `[]` cannot say how many axes follow its empty one.
  if (Array.isArray(input) && dtype === type.dtype && shape.at(-1) === 0) {
    const padded = Array.from({ length: type.rank }, (_, axis) => shape[axis] ?? 0);
    if (shape.length < type.rank) return new Tensor(dtype, padded, new STORAGE[dtype](0));
  }
  throw inputTypeError(subject, { dtype, rank: shape.length }, type);
}
