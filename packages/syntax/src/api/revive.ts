import { Tensor } from "@ein/frontend";
import { isScalar, isVector } from "../staging/context.js";
import { type Fields, isRecord, mapFields } from "../values/records.js";

/** The size of the axis `depth` of a computed vector, or of its fields. */
function lengthAt(computed: unknown, depth: number): number {
  if (computed instanceof Tensor) return computed.shape[depth];
  return lengthAt(Object.values(computed as Fields)[0], depth);
}

/** The JavaScript value that `staged` stands for: nested arrays, with their records and classes. */
export function revive(staged: unknown, computed: unknown, path: readonly number[]): unknown {
  if (isVector(staged)) {
    const element = staged.get(0);
    const length = lengthAt(computed, path.length);
    return Array.from({ length }, (_, i) => revive(element, computed, [...path, i]));
  }
  if (isRecord(staged)) {
    return mapFields(staged, (field, key) => revive(field, (computed as Fields)[key], path));
  }
  const value = isScalar(staged) && computed instanceof Tensor ? computed.get(...path) : computed;
  return typeof value === "bigint" ? Number(value) : value;
}
