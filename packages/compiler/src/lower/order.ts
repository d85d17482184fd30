import { isFloat } from "@ein/core";
import type { Builder } from "../loops/builder.js";
import type { Operand } from "../loops/nodes.js";

/** `low < high`. With NaN it is false if `decider`, which is one of the two, is NaN, and else true. */
export function isBelow(builder: Builder, low: Operand, high: Operand, decider: Operand): Operand {
  if (!isFloat(low.dtype)) return builder.op("lt", low, high);
  const isNotAbove = builder.op("not", builder.op("le", high, low));
  return builder.op("and", isNotAbove, builder.op("eq", decider, decider));
}
