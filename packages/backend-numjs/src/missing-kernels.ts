/** The whole-array calls that numjs has no kernel for. */
import { type DType, SCALAR_OPS, type Scalar } from "@ein/core";
import { allocate, broadcast, copy, lengthOf, toTensor, type View } from "./view.js";

/** A typed array converts a boolean by itself. */
export const elementsOf = (x: View): Record<number, Scalar> => x.data as Record<number, Scalar>;

/** The shape to which operands broadcast. */
export function commonShape(args: readonly View[]): number[] {
  const arrays = args.filter(({ shape }) => shape.length > 0);
  return (arrays[0]?.shape ?? []).map((_, axis) => Math.max(...arrays.map((x) => x.shape[axis])));
}

/** Applies `f` to the elements of up to three operands. */
export function mapElements(
  f: (x: Scalar, y: Scalar, z: Scalar) => Scalar,
  dtype: DType,
  args: readonly View[],
): View {
  const out = allocate(dtype, commonShape(args));
  const [x, y = x, z = x] = args.map((arg) => toTensor(broadcast(arg, out.shape)).data);
  const elements = elementsOf(out);
  for (let at = 0; at < x.length; at++) elements[at] = f(x[at], y[at], z[at]);
  return out;
}

/** A gather, in which the axes of `indices` take the place of `axis`. */
export function take(x: View, axis: number, indices: View): View {
  const out = allocate(x.dtype, x.shape.toSpliced(axis, 1, ...indices.shape));
  const [source, picks, elements] = [toTensor(x).data, toTensor(indices).data, elementsOf(out)];
  const row = lengthOf(x.shape.slice(axis + 1));
  let to = 0;
  for (let start = 0; start < source.length; start += row * x.shape[axis]) {
    for (const pick of picks) {
      const from = start + Number(pick) * row;
      for (let at = 0; at < row; at++) elements[to++] = source[from + at];
    }
  }
  return out;
}

/** A copy of `x` with each `values[k]` added to, or in place of, `x[indices[k]]`. */
export function scatter(f: "add" | "set", x: View, indices: View, values: View): View {
  const out = copy(x);
  const [picks, source, elements] = [
    toTensor(indices).data,
    toTensor(values).data,
    elementsOf(out),
  ];
  const add = f === "add" ? SCALAR_OPS.add.meanings[x.dtype] : undefined;
  const row = lengthOf(x.shape.slice(1));
  let from = 0;
  for (const pick of picks) {
    for (let to = Number(pick) * row, end = to + row; to < end; to++, from++)
      elements[to] = add ? add(elements[to], source[from]) : source[from];
  }
  return out;
}

/** Along the last axis: ascending and stable, NaN last. */
export function argsort(x: View): View {
  const out = allocate("i32", x.shape);
  const { data } = toTensor(x);
  const size = x.shape[x.shape.length - 1];
  for (let start = 0; start < data.length; start += size) {
    const order = Int32Array.from({ length: size }, (_, at) => at).sort((i, j) => {
      const [a, b] = [data[start + i], data[start + j]];
      return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || i - j;
    });
    (out.data as Int32Array).set(order, start);
  }
  return out;
}
