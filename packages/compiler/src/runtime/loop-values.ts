import {
  type DType,
  EinTypeError,
  type HostFunction,
  STORAGE,
  Tensor,
  type TensorData,
  type Value,
} from "@ein/core";
import { lengthOf } from "@ein/core/internal";
import type { LoopValue } from "./loop-backend.js";

/** Prepares a value for loops. Clamped reads of an empty array reach the axes after its last 0. */
export function toLoopValue(value: Value): LoopValue {
  if (typeof value !== "object" || value.data.length > 0) return value;
  const { dtype, shape } = value;
  if (!shape.includes(0)) {
    throw new EinTypeError(
      "detached-input",
      "an input's buffer was detached after its Tensor was made\nPass a copy that is still attached.",
    );
  }
  return { data: new STORAGE[dtype](lengthOf(shape.slice(shape.lastIndexOf(0) + 1))), shape };
}

/** Turns what loops gave into a value, without copying. */
export function fromLoopValue(value: LoopValue): Value {
  if (typeof value !== "object") return value;
  const { data, shape } = value;
  const length = lengthOf(shape);
  return new Tensor(dtypeOf(data), shape, data.length === length ? data : data.slice(0, length));
}

function dtypeOf(data: TensorData): DType {
  if (data instanceof Float64Array) return "f64";
  if (data instanceof Float32Array) return "f32";
  if (data instanceof Int32Array) return "i32";
  return data instanceof BigInt64Array ? "i64" : "bool";
}

/** Runs a `CallHost`. The arrays in `args` are copies that the host may keep. */
export function callHost(host: HostFunction, args: readonly LoopValue[]): LoopValue[] {
  return host.apply(args.map(fromLoopValue)).map(toLoopValue);
}
