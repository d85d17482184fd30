import { Tensor } from "@ein/core";

/** Applies `leaf` to each scalar of a result, with what is in the same place in `other`. */
export function mapLeaves(
  value: unknown,
  other: unknown,
  leaf: (value: unknown, other: unknown) => unknown,
): unknown {
  if (value instanceof Tensor) return mapLeaves(value.toArray(), other, leaf);
  if (typeof value !== "object" || value === null) return leaf(value, other);
  const visit = (field: unknown, key: string | number): unknown =>
    mapLeaves(field, Reflect.get(Object(other), key), leaf);
  if (Array.isArray(value)) return value.map(visit);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, visit(field, key)]));
}
