import { formatScalar } from "../scalars.js";
import { formatList, lengthOf } from "../shape.js";
import { readScalar } from "../storage.js";
import type { TensorData } from "../tensor-types.js";
import type { DType } from "../types.js";

/** Arrays up to this length are shown whole. */
const SHOWN_WHOLE = 100;
/** No array shows more elements than this, whatever its rank. */
const MOST_SHOWN = 256;
/** Positions shown at each end of a long axis. */
const EDGE = 3;
const GAP = -1;

/** The positions to show on each axis. Inner axes have first claim on the space. */
function shownIndices(shape: readonly number[]): number[][] {
  const whole = lengthOf(shape) <= SHOWN_WHOLE;
  const range = (start: number, length: number): number[] =>
    Array.from({ length }, (_, step) => start + step);
  let shown = 1;
  return shape
    .toReversed()
    .map((size) => {
      if (whole || size === 1) return range(0, size);
      shown *= Math.min(size, 2 * EDGE);
      if (shown > MOST_SHOWN) return [0, GAP];
      return size > 2 * EDGE
        ? [...range(0, EDGE), GAP, ...range(size - EDGE, EDGE)]
        : range(0, size);
    })
    .reverse();
}

/** A vector on one line, and any other array as aligned rows under a heading. */
export function formatTensor(dtype: DType, shape: readonly number[], data: TensorData): string {
  const heading = `Tensor ${dtype}${formatList(shape)}`;
  if (data.length === 0) return `${heading} []`;
  const indices = shownIndices(shape);
  let widest = 0;

  const render = (axis: number, position: number, width: number): string => {
    if (axis === shape.length) {
      const text = formatScalar(dtype, readScalar(dtype, data, position));
      widest = Math.max(widest, text.length);
      return text.padStart(width);
    }
    const items = indices[axis].map((index) =>
      index === GAP ? "…" : render(axis + 1, position * shape[axis] + index, width),
    );
    const inner = shape.length - axis - 1;
    const separator = inner === 0 ? " " : "\n".repeat(Math.min(inner, 2)) + " ".repeat(axis + 1);
    return `[${items.join(`,${separator}`)}]`;
  };

  // This first rendering also measures the columns.
  const unaligned = render(0, 0, 0);
  return shape.length > 1 ? `${heading}\n${render(0, 0, widest)}` : `${heading} ${unaligned}`;
}
