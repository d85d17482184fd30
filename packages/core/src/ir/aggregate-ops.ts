import { type DType, isFloat, type Scalar, zeroOf } from "../types.js";
import type { AggregateOp } from "./nodes.js";
import type { ScalarOp } from "./scalar-ops.js";

/** The operation by which each aggregate combines two elements. */
export const AGGREGATE_COMBINERS = {
  sum: "add",
  prod: "mul",
  min: "min",
  max: "max",
  all: "and",
  any: "or",
  argmin: "min",
  argmax: "max",
} as const satisfies Record<AggregateOp, ScalarOp>;

/** An associative, commutative operation with an identity. */
export type Combiner = (typeof AGGREGATE_COMBINERS)[AggregateOp];

/** The result of combining no elements. */
export function identityOf(combiner: Combiner, dtype: DType): Scalar {
  switch (combiner) {
    case "add":
    case "or":
      return zeroOf(dtype);
    case "mul":
      return dtype === "i64" ? 1n : 1;
    case "and":
      return true;
    case "min":
      if (isFloat(dtype)) return Infinity;
      return dtype === "i64" ? 2n ** 63n - 1n : 2 ** 31 - 1;
    case "max":
      if (isFloat(dtype)) return -Infinity;
      return dtype === "i64" ? -(2n ** 63n) : -(2 ** 31);
  }
}
