import type { DType } from "@ein/frontend";
import { isScalar, isVector } from "../staging/context.js";
import { isRecord, MOST_NESTING, mapFields } from "./records.js";
import { elementShape, type Shape } from "./shape.js";

function holds(shape: Shape, dtypes: readonly DType[]): boolean {
  if (shape.kind === "record")
    return Object.values(shape.fields).some((field) => holds(field, dtypes));
  if (shape.kind === "vector") return holds(shape.element, dtypes);
  return shape.kind === "scalar" && dtypes.includes(shape.dtype);
}

/** `value`, with Floats in place of its staged numbers of these dtypes. */
export function toFloats(value: unknown, dtypes: readonly DType[], depth = 0): unknown {
  const convert = (part: unknown): unknown => toFloats(part, dtypes, depth + 1);
  if (isScalar(value)) return dtypes.includes(value.dtype) ? value.float() : value;
  if (isVector(value)) return holds(elementShape(value), dtypes) ? value.map(convert) : value;
  return isRecord(value) && depth <= MOST_NESTING ? mapFields(value, convert) : value;
}
