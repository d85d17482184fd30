import { build, DTYPES, type DType, type ValueType } from "@ein/core";

/**
 * A staged type at run time. The IR has no records, so a value is held as a list of leaves, one
 * scalar or array for each scalar in its layout, in order.
 */
export type Layout = ScalarLayout | VecLayout | TupleLayout | RecordLayout;

/** Float, Float32, Int, Int64 or Bool. */
export interface ScalarLayout {
  readonly kind: "scalar";
  readonly dtype: DType;
}

/** A vector, whose leaves are those of its element with one more axis in front. */
export interface VecLayout {
  readonly kind: "vec";
  readonly element: Layout;
}

/** A JavaScript array of staged values. */
export interface TupleLayout {
  readonly kind: "tuple";
  readonly fields: readonly Layout[];
}

/** A plain object, whose `prototype` is `null` here, or a class instance. */
export interface RecordLayout {
  readonly kind: "record";
  readonly prototype: object | null;
  readonly keys: readonly string[];
  readonly fields: readonly Layout[];
}

const interned = new Map<DType, Layout[]>(
  DTYPES.map((dtype) => [dtype, [{ kind: "scalar", dtype }]]),
);

/** The one layout of a scalar or a plain array, so that the common case compares with `===`. */
export function plainLayout(dtype: DType, rank = 0): Layout {
  const byRank = interned.get(dtype) ?? [];
  byRank[rank] ??= { kind: "vec", element: plainLayout(dtype, rank - 1) };
  return byRank[rank];
}

/** The layout of `rank` vectors around `element`. */
export function vecLayout(element: Layout, rank = 1): Layout {
  return rank === 0 ? element : { kind: "vec", element: vecLayout(element, rank - 1) };
}

/** The IR type of each leaf. */
export function leafTypes(layout: Layout, rank = 0): ValueType[] {
  if (layout.kind === "scalar") return [build.type(layout.dtype, rank)];
  if (layout.kind === "vec") return leafTypes(layout.element, rank + 1);
  return layout.fields.flatMap((field) => leafTypes(field, rank));
}

/** The path to the field `key`, as "p.x" or "p[0]". */
export function pathTo(path: string, key: string | number): string {
  if (typeof key === "number") return `${path}[${key}]`;
  return path ? `${path}.${key}` : key;
}

/** The path to the field at a position of `layout`. */
export function fieldPath(path: string, layout: TupleLayout | RecordLayout, at: number): string {
  return pathTo(path, layout.kind === "tuple" ? at : layout.keys[at]);
}

/** The path to each leaf of a value called `name`. */
export function leafPaths(layout: Layout, name: string): string[] {
  if (layout.kind === "scalar") return [name];
  if (layout.kind === "vec") return leafPaths(layout.element, name);
  return layout.fields.flatMap((field, at) => leafPaths(field, fieldPath(name, layout, at)));
}

/** Whether two layouts are one type with the same leaves in the same order. */
export function isSameLayout(left: Layout, right: Layout): boolean {
  if (left === right) return true;
  if (left.kind === "scalar") return right.kind === "scalar" && left.dtype === right.dtype;
  if (left.kind === "vec") return right.kind === "vec" && isSameLayout(left.element, right.element);
  const hasSameKeys =
    left.kind === "record" &&
    right.kind === "record" &&
    left.prototype === right.prototype &&
    left.keys.every((key, at) => key === right.keys[at]);
  return (
    (hasSameKeys || (left.kind === "tuple" && right.kind === "tuple")) &&
    left.fields.length === right.fields.length &&
    left.fields.every((field, at) => isSameLayout(field, right.fields[at]))
  );
}

/** An axis on which leaf `other` must match leaf `first`, being fields of one vector's elements. */
export interface SharedAxis {
  readonly first: number;
  readonly other: number;
  readonly axis: number;
}

/** The sizes that must agree for separate arrays to make up a value of this layout. */
export function sharedAxes(layout: Layout): SharedAxis[] {
  const shared: SharedAxis[] = [];
  let leaves = 0;
  const visit = (part: Layout, axis: number): void => {
    if (part.kind === "scalar") leaves++;
    else if (part.kind !== "vec") for (const field of part.fields) visit(field, axis);
    else {
      const first = leaves;
      visit(part.element, axis + 1);
      for (let other = first + 1; other < leaves; other++) shared.push({ first, other, axis });
    }
  };
  visit(layout, 0);
  return shared;
}
