import {
  type HostFunction,
  IMPLICIT_SITES,
  type Scalar,
  STORAGE,
  sizeError,
  Tensor,
  type Value,
} from "@ein/core";
import { lengthOf } from "@ein/core/internal";

/** The element at a position of the flattened batch. */
function elementOf({ dtype, shape, data }: Tensor, batchRank: number, position: number): Value {
  if (shape.length === batchRank) return dtype === "bool" ? data[position] === 1 : data[position];
  const own = shape.slice(batchRank);
  const length = lengthOf(own);
  return new Tensor(dtype, own, data.slice(position * length, (position + 1) * length));
}

/** Calls a host function that has no batched form, once for each element that `mask` lets through. */
export function callEachElement(
  host: HostFunction,
  batch: readonly number[],
  args: readonly Tensor[],
  mask?: Tensor,
): Tensor[] {
  const count = lengthOf(batch);
  const answers = new Map<number, readonly Value[]>();
  for (let position = 0; position < count; position++) {
    if (mask && !mask.data[position]) continue;
    answers.set(position, host.apply(args.map((arg) => elementOf(arg, batch.length, position))));
  }
  const [first] = answers.values();
  return host.resultTypes.map(({ dtype, rank }, result) => {
    const own = rank > 0 && first ? (first[result] as Tensor).shape : Array<number>(rank).fill(0);
    const length = lengthOf(own);
    const data = new STORAGE[dtype](count * length);
    const elements = data as unknown as Scalar[];
    for (const [position, values] of answers) {
      const value = values[result];
      if (typeof value !== "object") {
        elements[position] = value;
        continue;
      }
      const axis = own.findIndex((size, i) => size !== value.shape[i]);
      if (axis >= 0)
        throw sizeError("equal", IMPLICIT_SITES.element, [own[axis], value.shape[axis]]);
      for (let i = 0; i < length; i++) elements[position * length + i] = value.data[i];
    }
    return new Tensor(dtype, [...batch, ...own], data);
  });
}
