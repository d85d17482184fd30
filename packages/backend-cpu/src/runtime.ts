import { callHost, type LoopValue } from "@ein/compiler";
import type * as printing from "@ein/compiler/printing";
import {
  type DType,
  type Meaning,
  SCALAR_OPS,
  STORAGE,
  sizeError,
  type TensorData,
} from "@ein/core";

/** What generated code calls. */
export interface Runtime {
  /** Stands in for a buffer that is never used, so that a variable keeps to one kind of array. */
  unused(dtype: DType): TensorData;
  readonly saturate64: Meaning | undefined;
  fail(assert: number, sizes: readonly number[]): never;
  host(call: number, args: readonly LoopValue[]): LoopValue[];
}

/** The runtime of one program. */
export function runtimeFor({ asserts, calls }: printing.Survey): Runtime {
  return {
    unused: (dtype) => new STORAGE[dtype](0),
    saturate64: SCALAR_OPS.toI64.meanings.f64,
    fail(assert, sizes) {
      throw sizeError(asserts[assert].rule, asserts[assert].site, sizes);
    },
    host(call, args) {
      const { host, results } = calls[call];
      return callHost(host, args.map(copyArgument)).map((value, position) =>
        copyResult(value, results[position].dtype),
      );
    },
  };
}

function copyArgument(value: LoopValue): LoopValue {
  if (typeof value !== "object") return value;
  const length = value.shape.reduce((all, size) => all * size, 1);
  // Uint8Array's own method, because `slice` of a Node Buffer does not copy.
  const data = Uint8Array.prototype.slice.call(value.data, 0, length);
  return { data, shape: value.shape };
}

function copyResult(value: LoopValue, dtype: DType): LoopValue {
  if (typeof value !== "object") return value;
  const data = new STORAGE[dtype](value.data.length);
  Uint8Array.prototype.set.call(data, value.data as Uint8Array);
  return { data, shape: value.shape };
}
